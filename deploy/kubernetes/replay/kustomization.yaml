# One replay, against the lab overlay.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cazac
resources:
- job.yaml
components:
- ../components/workload
