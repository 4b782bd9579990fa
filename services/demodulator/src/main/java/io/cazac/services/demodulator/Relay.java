package io.cazac.services.demodulator;

import io.cazac.phy.Grid;
import io.cazac.receiver.internal.FrameDemodulator;
import io.cazac.schemas.GridFrame;
import io.cazac.schemas.IqFrame;
import io.cazac.schemas.MalformedRecordException;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.Topics;
import io.cazac.services.common.DeadLetter;
import io.cazac.services.common.Role;
import io.cazac.services.common.ServiceMeters;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Turns {@code iq} into {@code grid}. An offset is committed only once the broker holds every grid made before it. */
final class Relay implements ConsumerRebalanceListener {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(500);

    private final Consumer<byte[], byte[]> consumer;
    private final Producer<byte[], byte[]> producer;
    private final ServiceMeters meters;
    private final FrameDemodulator demodulator = new FrameDemodulator();
    private final Map<TopicPartition, OffsetAndMetadata> done = new HashMap<>();
    private boolean commitDue;
    private long lastCommitNanos = System.nanoTime();
    private volatile boolean joined;
    private volatile @Nullable Exception sendFailure;

    Relay(Consumer<byte[], byte[]> consumer, Producer<byte[], byte[]> producer, ServiceMeters meters) {
        this.consumer = consumer;
        this.producer = producer;
        this.meters = meters;
        consumer.subscribe(List.of(Topics.IQ.name()), this);
    }

    boolean hasJoined() {
        return joined;
    }

    void poll() {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
            send(convert(record));
            commitDue = true;
            done.put(
                    new TopicPartition(record.topic(), record.partition()), new OffsetAndMetadata(record.offset() + 1));
        }
        if (System.nanoTime() - lastCommitNanos > COMMIT_INTERVAL.toNanos()) {
            commit();
        }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        joined = true;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        joined = false;
        commit();
        done.clear();
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        joined = false;
        done.clear();
    }

    private ProducerRecord<byte[], byte[]> convert(ConsumerRecord<byte[], byte[]> record) {
        try {
            RunKey run = RunKey.parse(record.key());
            IqFrame frame = Topics.IQ.codec().decode(record.value());
            Grid grid = demodulator.demodulate(frame.samples(), frame.region());
            byte[] value =
                    Topics.GRID.codec().encode(new GridFrame(frame.tti(), frame.antenna(), frame.region(), grid));
            meters.handled(record.timestamp());
            return new ProducerRecord<>(Topics.GRID.name(), null, record.timestamp(), run.bytes(), value);
        } catch (MalformedRecordException malformed) {
            String source = DeadLetter.source(record.topic(), record.partition(), record.offset());
            DeadLetter letter =
                    new DeadLetter(Role.DEMODULATOR.toString(), source, String.valueOf(malformed.getMessage()), false);
            return new ProducerRecord<>(Topics.DEAD_LETTERS, null, record.key(), record.value(), letter.post(meters));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private void send(ProducerRecord<byte[], byte[]> record) {
        producer.send(record, (metadata, failure) -> {
            if (failure != null) {
                sendFailure = failure;
            }
        });
    }

    private void commit() {
        lastCommitNanos = System.nanoTime();
        if (!commitDue) {
            return;
        }
        producer.flush();
        if (sendFailure != null) {
            throw new KafkaException("a grid was not written", sendFailure);
        }
        commitDue = false;
        // Until a commit succeeds, its frames are not trimmed, and a successor would demodulate them again.
        consumer.commitAsync(Map.copyOf(done), (offsets, failure) -> commitDue |= failure != null);
    }
}
