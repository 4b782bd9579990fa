# Gives every pod the certificates and settings of the strimzi component.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
- path: volumes.yaml
  target:
    kind: Deployment|Job
