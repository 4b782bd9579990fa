# What every pod of cazac has in common.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
images:
- name: cazac
  newName: cazac # Your registry's name for the image goes here.
  newTag: 0.2.0
labels:
- pairs:
    app.kubernetes.io/part-of: cazac
  includeTemplates: true
patches:
- path: pod.yaml
  target:
    kind: Deployment|Job
- path: probes.yaml
  target:
    kind: Deployment
