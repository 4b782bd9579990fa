apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: cazac
spec:
  selector:
    matchLabels:
      app.kubernetes.io/part-of: cazac
  jobLabel: app.kubernetes.io/name # The dashboard tells the services apart by job.
  podMetricsEndpoints:
  - {port: http, path: /metrics, interval: 15s}
