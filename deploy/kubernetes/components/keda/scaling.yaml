# Lag counts from the last commit, so a healthy pod shows its rate times its commit interval: one record for each
# antenna and millisecond. Each threshold is for one pod, and lies above that.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  secretTargetRef:
  - {parameter: ca, name: cazac-cluster-ca-cert, key: ca.crt}
  - {parameter: cert, name: cazac-client, key: user.crt}
  - {parameter: key, name: cazac-client, key: user.key}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: demodulator
spec:
  scaleTargetRef: {name: demodulator}
  minReplicaCount: 2
  maxReplicaCount: 24 # One for each partition
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Lag falls to nothing once there are enough pods, which is no reason to remove them all.
        scaleDown:
          stabilizationWindowSeconds: 300
          policies:
          - {type: Pods, value: 1, periodSeconds: 60}
  triggers:
  - type: kafka
    metadata:
      bootstrapServers: cazac-kafka-bootstrap.cazac.svc:9093
      consumerGroup: cazac-demodulator
      topic: iq
      lagThreshold: "1000"
      offsetResetPolicy: earliest
      tls: enable
    authenticationRef: {name: kafka}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: decoder
spec:
  scaleTargetRef: {name: decoder}
  minReplicaCount: 2
  maxReplicaCount: 24 # One for each partition
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Each change also moves cells' state, so this one waits longer.
        scaleDown:
          stabilizationWindowSeconds: 900
          policies:
          - {type: Pods, value: 1, periodSeconds: 60}
  triggers:
  - type: kafka
    metadata:
      bootstrapServers: cazac-kafka-bootstrap.cazac.svc:9093
      consumerGroup: cazac-decoder
      topic: grid
      lagThreshold: "2000"
      offsetResetPolicy: earliest
      tls: enable
    authenticationRef: {name: kafka}
