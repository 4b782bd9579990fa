apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
      - name: cazac
        volumeMounts:
        - {name: kafka-config, mountPath: /etc/cazac/kafka, readOnly: true}
        - {name: kafka-ca, mountPath: /etc/cazac/ca, readOnly: true}
        - {name: kafka-user, mountPath: /etc/cazac/user, readOnly: true}
      volumes:
      - name: kafka-config
        configMap: {name: cazac-kafka}
      - name: kafka-ca
        secret: {secretName: cazac-cluster-ca-cert}
      - name: kafka-user
        secret: {secretName: cazac-client}
