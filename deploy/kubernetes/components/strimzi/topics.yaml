# The settings are those with which cazac makes its topics itself, and a test holds the two equal.
# Topics that are joined must have equally many partitions, and changing the number moves every key.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: iq
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
    file.delete.delay.ms: "0"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: grid
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
    file.delete.delay.ms: "0"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: plan
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: uci
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: harq
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: ue-events
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: decisions
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: diagnostics
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: soft-bits
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
    file.delete.delay.ms: "0"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: pusch
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: prach
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "16777216"
    segment.bytes: "67108864"
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: dead-letters
  labels:
    strimzi.io/cluster: cazac
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: "33554432"
    segment.bytes: "67108864"
    retention.ms: "86400000"
    retention.bytes: "134217728"
