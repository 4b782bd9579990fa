apiVersion: apps/v1
kind: Deployment
metadata:
  name: demodulator
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: demodulator
  template:
    metadata:
      labels: *labels
    spec:
      containers:
      - name: cazac
        image: cazac
        args: [serve, demodulator]
        resources:
          requests: {cpu: 500m, memory: 768Mi}
          limits: {memory: 768Mi}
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
  name: demodulator
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: demodulator
