package io.cazac.services.common;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.RoundRobinAssignor;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;

/**
 * How to reach a cluster, and the settings of every client. The user's properties override ours.
 *
 * @param overrides the user's properties; the prefixes {@code producer.}, {@code consumer.} and {@code admin.} narrow one
 * @param failover whether another process could take over, so that a silent one is worth giving up within seconds
 */
public record KafkaSettings(String bootstrapServers, ClientProperties overrides, Delivery delivery, boolean failover) {
    /** Room for one antenna's subframe at the highest sample rate, and for the configuration of the fullest cell. */
    static final int MAX_RECORD_BYTES = 16 << 20;

    /** Even in a hurry, a few subframes travel together: a request for each costs more time than the wait. */
    private static final int LOW_LATENCY_LINGER_MS = 2;

    private static final int OS_DEFAULT = -1;

    /** Opens a producer for frames, with batches large enough that most of its buffers are pooled. */
    public Producer<byte[], byte[]> frameProducer() {
        Map<String, Object> config = producerDefaults();
        config.put(ProducerConfig.BATCH_SIZE_CONFIG, 1 << 20);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, (long) Integer.MAX_VALUE);
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
        return new KafkaProducer<>(client(config, "producer."), new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Opens a member of a service's group, which commits its own offsets. */
    public Consumer<byte[], byte[]> consumer(Role role) {
        Map<String, Object> defaults = consumerDefaults();
        // A cell's antennas lie on neighbouring partitions, which this gives to different members.
        defaults.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, RoundRobinAssignor.class.getName());
        Map<String, Object> config = client(defaults, "consumer.");
        config.put(ConsumerConfig.GROUP_ID_CONFIG, role.groupId());
        return open(config);
    }

    /** Opens a consumer in no group, which sees only committed records. */
    public Consumer<byte[], byte[]> reader() {
        Map<String, Object> config = client(consumerDefaults(), "consumer.");
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        return open(config);
    }

    /** Returns the configuration of a service's Kafka Streams application. */
    public Map<String, Object> streams(Role role) {
        Map<String, Object> config = common();
        Map<String, String> given = overrides.all();
        Map<String, Object> producer = producerDefaults();
        producer.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        if (delivery == Delivery.EXACTLY_ONCE) {
            config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
            config.put(StreamsConfig.POLL_MS_CONFIG, 25);
            // A second request would overtake the first while a partition joins the transaction, and be refused.
            producer.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
            // A dead writer's open transaction holds up readers until it expires.
            producer.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, failover ? 6_000 : 120_000);
        } else {
            config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1_000);
        }
        // The join orders subframes itself, so a task need not wait for an empty partition. But a live ingest runs
        // on without the allocator, which must then read its backlog in step, or its plans would pile up.
        long idleMs = role == Role.ALLOCATOR ? 0 : StreamsConfig.MAX_TASK_IDLE_MS_DISABLED;
        config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, idleMs);
        // Stores are small, so a new instance takes its share at once instead of warming up for minutes.
        config.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, Long.MAX_VALUE / 4);
        Map<String, Object> consumer = consumerDefaults();
        // A prefixed default would beat the user's unprefixed property.
        producer.keySet().removeAll(given.keySet());
        consumer.keySet().removeAll(given.keySet());
        producer.forEach((key, value) -> config.put(StreamsConfig.producerPrefix(key), value));
        consumer.forEach((key, value) -> config.put(StreamsConfig.consumerPrefix(key), value));
        config.putAll(given);
        config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, role.groupId());
        return config;
    }

    Map<String, Object> admin() {
        return client(Map.of(), "admin.");
    }

    private static Consumer<byte[], byte[]> open(Map<String, Object> config) {
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> client(Map<String, Object> defaults, String prefix) {
        Map<String, Object> config = common();
        config.putAll(defaults);
        config.putAll(overrides.forClient(prefix));
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return config;
    }

    private static Map<String, Object> common() {
        Map<String, Object> config = new HashMap<>();
        config.put(CommonClientConfigs.SEND_BUFFER_CONFIG, OS_DEFAULT);
        config.put(CommonClientConfigs.RECEIVE_BUFFER_CONFIG, OS_DEFAULT);
        config.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        config.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        return config;
    }

    private Map<String, Object> producerDefaults() {
        Map<String, Object> config = new HashMap<>();
        config.put(ProducerConfig.LINGER_MS_CONFIG, delivery == Delivery.LOW_LATENCY ? LOW_LATENCY_LINGER_MS : 20);
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, 2 * MAX_RECORD_BYTES);
        return config;
    }

    private Map<String, Object> consumerDefaults() {
        Map<String, Object> config = new HashMap<>();
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20);
        config.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 2 << 20);
        // 6 s is the least that brokers allow by default.
        config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, failover ? 6_000 : 120_000);
        config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        return config;
    }
}
