apiVersion: apps/v1
kind: Deployment
metadata:
  name: decoder
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: decoder
  template:
    metadata:
      labels: *labels
    spec:
      containers:
      - name: cazac
        image: cazac
        args: [serve, decoder]
        resources:
          requests: {cpu: 500m, memory: 1Gi}
          limits: {memory: 1Gi}
      topologySpreadConstraints:
      - maxSkew: 1
        topologyKey: kubernetes.io/hostname
        whenUnsatisfiable: ScheduleAnyway
        labelSelector:
          matchLabels: *labels
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: decoder
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: decoder
