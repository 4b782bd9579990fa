package io.cazac.cli;

import io.cazac.cli.embedded.EmbeddedBroker;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.Delivery;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.Role;
import io.cazac.services.common.TopicLayout;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;

/** A broker with one partition of every topic and changelog, which a test writes and reads as bytes. */
final class TestBroker implements AutoCloseable {
    private final EmbeddedBroker broker;
    private final KafkaSettings kafka;
    private final Consumer<byte[], byte[]> consumer;
    private final List<StoredRecord> seen = new ArrayList<>();

    TestBroker(Path folder) throws ExecutionException, InterruptedException {
        broker = EmbeddedBroker.start(folder.resolve("broker"), Map.of());
        kafka = new KafkaSettings(broker.address(), ClientProperties.NONE, Delivery.EXACTLY_ONCE, false);
        List<NewTopic> topics = new ArrayList<>(TopicLayout.topics(1));
        for (Role role : List.of(Role.DECODER, Role.HARQ_ROUTER, Role.ALLOCATOR)) {
            topics.add(new NewTopic(Fixtures.changelog(role), 1, (short) 1).configs(TopicLayout.changelog()));
        }
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, broker.address()))) {
            admin.createTopics(topics).all().get();
        }
        consumer = kafka.reader();
        consumer.assign(topics.stream()
                .map(topic -> new TopicPartition(topic.name(), 0))
                .toList());
    }

    KafkaSettings kafka() {
        return kafka;
    }

    void send(List<StoredRecord> records) throws ExecutionException, InterruptedException {
        try (Producer<byte[], byte[]> producer = kafka.frameProducer()) {
            for (StoredRecord record : records) {
                producer.send(record.toProducerRecord()).get();
            }
        }
    }

    /** Reads committed records until a condition holds, and then until no more come. */
    void readUntil(String what, Callable<Boolean> condition) {
        Child.waitUntil(what, () -> {
            read(Duration.ofMillis(100));
            return condition.call();
        });
        Child.waitUntil("silence", () -> !read(Duration.ofSeconds(1)));
    }

    /** Returns what has been read of the runs whose names begin alike. */
    List<StoredRecord> seen(String run) {
        return seen.stream().filter(record -> record.key().startsWith(run)).toList();
    }

    List<StoredRecord> seen(String run, String topic) {
        return seen(run).stream().filter(record -> record.topic().equals(topic)).toList();
    }

    @Override
    public void close() {
        consumer.close();
        broker.close();
    }

    private boolean read(Duration timeout) {
        int before = seen.size();
        consumer.poll(timeout).forEach(record -> seen.add(StoredRecord.of(record)));
        return seen.size() > before;
    }
}
