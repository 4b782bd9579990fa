# The lab overlay and its replay, under names that nothing else in the developer's Podman has.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cazac
namePrefix: cazac-test-
resources:
- ../../../kubernetes/overlays/lab
- ../../../kubernetes/replay
- capture.yaml
images:
- {name: cazac, newTag: test}
