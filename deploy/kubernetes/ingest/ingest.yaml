apiVersion: apps/v1
kind: Deployment
metadata:
  name: ingest
spec:
  replicas: 1
  strategy:
    type: Recreate # A second pod would take some of the cell's packets.
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: ingest
  template:
    metadata:
      labels: *labels
    spec:
      containers:
      - name: cazac
        image: cazac
        args: [serve, ingest, "udp://0.0.0.0:44000", --cell=/etc/cazac/cell/cell.yaml, --antennas=2, --split=7.2]
        ports:
        - {name: fronthaul, containerPort: 44000, protocol: UDP}
        resources:
          requests: {cpu: "1", memory: 1Gi}
          limits: {memory: 1Gi}
        volumeMounts:
        - {name: cell, mountPath: /etc/cazac/cell, readOnly: true}
      volumes:
      - name: cell
        configMap: {name: cell}
---
apiVersion: v1
kind: Service
metadata:
  name: ingest
spec:
  selector:
    app.kubernetes.io/name: ingest
  ports:
  - {name: fronthaul, port: 44000, targetPort: fronthaul, protocol: UDP}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ingest
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: ingest
  policyTypes: [Ingress]
  ingress:
  # The packets carry no proof of their sender: add a "from" that names your radio units.
  - ports:
    - {protocol: UDP, port: fronthaul}
