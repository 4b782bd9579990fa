apiVersion: batch/v1
kind: Job
metadata:
  name: replay
spec:
  backoffLimit: 2
  # Status 2 is bad input, which no retry mends.
  podFailurePolicy:
    rules:
    - action: FailJob
      onExitCodes: {operator: In, values: [2]}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: replay
    spec:
      restartPolicy: Never
      containers:
      - name: cazac
        image: cazac
        args:
        - replay
        - /data/uplink.sigmf-meta
        - --cell=/data/cell.yaml
        - --schedule=/data/schedule.csv
        - --out=/data/results
        resources:
          requests: {cpu: 500m, memory: 1Gi}
          limits: {memory: 1Gi}
        volumeMounts:
        - {name: data, mountPath: /data}
      volumes:
      - name: data
        persistentVolumeClaim: {claimName: capture} # Yours, with a capture folder at its top.
