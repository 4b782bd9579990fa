apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: capture
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 1Gi}
