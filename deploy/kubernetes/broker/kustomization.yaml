# cazac's own broker of one node: no operator, no replication and no TLS.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- broker.yaml
components:
- ../components/workload
