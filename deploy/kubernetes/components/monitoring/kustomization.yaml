# For the Prometheus Operator, and a Grafana whose sidecar loads dashboards from labelled ConfigMaps.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
- pod-monitor.yaml
configMapGenerator:
- name: cazac-grafana
  files:
  - cazac.json
  options:
    disableNameSuffixHash: true
    labels:
      grafana_dashboard: "1"
