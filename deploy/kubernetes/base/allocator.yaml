apiVersion: apps/v1
kind: Deployment
metadata:
  name: allocator
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: allocator
  template:
    metadata:
      labels: *labels
    spec:
      containers:
      - name: cazac
        image: cazac
        args: [serve, allocator]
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
  name: allocator
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: allocator
