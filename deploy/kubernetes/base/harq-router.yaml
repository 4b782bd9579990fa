apiVersion: apps/v1
kind: Deployment
metadata:
  name: harq-router
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: harq-router
  template:
    metadata:
      labels: *labels
    spec:
      containers:
      - name: cazac
        image: cazac
        args: [serve, harq-router]
        resources:
          requests: {cpu: 100m, memory: 512Mi}
          limits: {memory: 512Mi}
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
  name: harq-router
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: harq-router
