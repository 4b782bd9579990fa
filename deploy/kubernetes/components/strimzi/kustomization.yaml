# A replicated Kafka with mutual TLS, run by Strimzi.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
- kafka.yaml
- topics.yaml
generatorOptions:
  disableNameSuffixHash: true
configMapGenerator:
- name: cazac
  behavior: merge
  literals:
  - CAZAC_BOOTSTRAP_SERVERS=cazac-kafka-bootstrap:9093
  - CAZAC_KAFKA_CONFIG=/etc/cazac/kafka/kafka.properties
  # As in topics.yaml, since a service that starts before the operator makes the topics itself.
  - CAZAC_PARTITIONS=24
- name: cazac-kafka
  files:
  - kafka.properties
