package io.cazac.bench.kafka;

import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.Threads;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** The baseline: one producer and one consumer, tuned as the pipeline's are, that do nothing but move records. */
final class BareKafka {
    private BareKafka() {}

    @SuppressWarnings("FutureReturnValueIgnored") // The last record is awaited, and the consumer counts them all.
    static double bytesPerSecond(KafkaSettings kafka, int records, int recordBytes) {
        String topic = "bare-" + UUID.randomUUID();
        byte[] value = new byte[recordBytes];
        new Random(1).nextBytes(value);
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, kafka.bootstrapServers()));
                Producer<byte[], byte[]> producer = kafka.frameProducer();
                Consumer<byte[], byte[]> consumer = kafka.reader()) {
            Threads.result(admin.createTopics(List.of(new NewTopic(topic, Optional.of(1), Optional.empty())))
                    .all());
            consumer.assign(List.of(new TopicPartition(topic, 0)));
            Threads.result(producer.send(new ProducerRecord<>(topic, value)));
            receive(consumer, 1);

            long startNanos = System.nanoTime();
            FutureTask<Void> receiver = new FutureTask<>(() -> receive(consumer, records), null);
            Threads.start("bare-consumer", receiver);
            for (int sent = 1; sent < records; sent++) {
                producer.send(new ProducerRecord<>(topic, value));
            }
            Threads.result(producer.send(new ProducerRecord<>(topic, value)));
            Threads.result(receiver);
            double seconds = (System.nanoTime() - startNanos) / 1e9;

            Threads.result(admin.deleteTopics(List.of(topic)).all());
            return (double) records * recordBytes / seconds;
        }
    }

    private static void receive(Consumer<byte[], byte[]> consumer, int records) {
        for (int received = 0; received < records; ) {
            received += consumer.poll(Duration.ofMillis(100)).count();
        }
    }
}
