# cazac's pods may reach DNS and Kafka, and only Prometheus may reach them. The dashboard has no log-in, so it is
# left to kubectl port-forward.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: cazac
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/part-of: cazac
  policyTypes: [Ingress, Egress]
  ingress:
  - from:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: monitoring
    ports:
    - {protocol: TCP, port: http}
  egress:
  - ports:
    - {protocol: UDP, port: 53}
    - {protocol: TCP, port: 53}
  - to:
    - podSelector: {}
    ports:
    - {protocol: TCP, port: 9092}
    - {protocol: TCP, port: 9093}
