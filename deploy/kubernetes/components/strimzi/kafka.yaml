apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: cazac
spec:
  kafka:
    # The version is left to the operator, since each release of Strimzi runs only a few.
    listeners:
    - name: tls
      port: 9093
      type: internal
      tls: true
      authentication: {type: tls}
      networkPolicyPeers:
      - podSelector:
          matchLabels:
            app.kubernetes.io/part-of: cazac
      - namespaceSelector:
          matchLabels:
            kubernetes.io/metadata.name: keda
    config:
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      transaction.state.log.replication.factor: 3
      transaction.state.log.min.isr: 2
      auto.create.topics.enable: false
      # Trimmed frames leave the disk only at this check, by default every five minutes.
      log.retention.check.interval.ms: 5000
      # A killed service's open transaction holds up its readers until this check, by default every ten seconds.
      transaction.abort.timed.out.transaction.cleanup.interval.ms: 1000
  entityOperator:
    topicOperator: {}
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: controller
  labels:
    strimzi.io/cluster: cazac
spec:
  replicas: 3
  roles: [controller]
  storage: {type: persistent-claim, size: 10Gi}
  resources:
    requests: {cpu: 250m, memory: 1Gi}
    limits: {memory: 1Gi}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: broker
  labels:
    strimzi.io/cluster: cazac
spec:
  replicas: 3
  roles: [broker]
  storage: {type: persistent-claim, size: 200Gi}
  resources:
    requests: {cpu: "2", memory: 8Gi}
    limits: {memory: 8Gi}
  # The rest is page cache, from which frames are read within moments of being written.
  jvmOptions: {-Xms: 2g, -Xmx: 2g}
  template:
    pod:
      topologySpreadConstraints:
      - maxSkew: 1
        topologyKey: kubernetes.io/hostname
        whenUnsatisfiable: ScheduleAnyway
        labelSelector:
          matchLabels:
            strimzi.io/pool-name: broker
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: cazac-client
  labels:
    strimzi.io/cluster: cazac
spec:
  authentication: {type: tls}
