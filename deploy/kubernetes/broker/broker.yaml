apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: kafka
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 20Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: kafka
spec:
  replicas: 1
  strategy:
    type: Recreate # Two brokers must never share the log.
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: kafka
  template:
    metadata:
      labels: *labels
    spec:
      containers:
      - name: cazac
        image: cazac
        # Kafka takes any folder in its own for a partition, and a new volume may hold lost+found.
        args: [serve, broker, --advertised-host, kafka, --state-dir, /data/kafka]
        ports:
        - {name: kafka, containerPort: 9092}
        resources:
          requests: {cpu: 500m, memory: 2Gi}
          limits: {memory: 2Gi}
        volumeMounts:
        - {name: data, mountPath: /data}
      volumes:
      - name: data
        persistentVolumeClaim: {claimName: kafka}
---
apiVersion: v1
kind: Service
metadata:
  name: kafka
spec:
  selector:
    app.kubernetes.io/name: kafka
  ports:
  - {name: kafka, port: 9092, targetPort: kafka}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: kafka
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: kafka
  policyTypes: [Ingress]
  ingress:
  - from:
    - podSelector:
        matchLabels:
          app.kubernetes.io/part-of: cazac
    ports:
    - {protocol: TCP, port: kafka}
