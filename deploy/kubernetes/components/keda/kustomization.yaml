# Scales the two costly services on their lag. It needs the strimzi component's Kafka and secrets.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
- scaling.yaml
patches:
# Each apply would otherwise undo the scaling.
- target:
    kind: Deployment
    name: demodulator|decoder
  patch: |
    - {op: remove, path: /spec/replicas}
