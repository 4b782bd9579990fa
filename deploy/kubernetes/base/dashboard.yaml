apiVersion: apps/v1
kind: Deployment
metadata:
  name: dashboard
spec:
  replicas: 1
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: dashboard
  template:
    metadata:
      labels: *labels
    spec:
      containers:
      - name: cazac
        image: cazac
        args: [serve, dashboard]
        resources:
          requests: {cpu: 100m, memory: 512Mi}
          limits: {memory: 512Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: dashboard
spec:
  selector:
    app.kubernetes.io/name: dashboard
  ports:
  - {name: http, port: 8080, targetPort: http}
