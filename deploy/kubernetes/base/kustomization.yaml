# The services, without a Kafka. All are Deployments: their state is in changelog topics, not on their disks.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- namespace.yaml
- demodulator.yaml
- decoder.yaml
- harq-router.yaml
- allocator.yaml
- dashboard.yaml
- network-policies.yaml
components:
- ../components/workload
configMapGenerator:
# CAZAC_SOME_FLAG sets --some-flag. The name has no hash, since replay and ingest are applied apart and need it too.
- name: cazac
  options:
    disableNameSuffixHash: true
  literals:
  - CAZAC_BOOTSTRAP_SERVERS=kafka:9092
