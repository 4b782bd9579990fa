package io.cazac.services.dashboard;

import io.cazac.schemas.MalformedRecordException;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads the topics, in no group, so that any number of dashboards may watch and none holds anything up. */
final class Feed {
    /** How far back to start in each partition, so that recent runs show: about 20 s of one cell. */
    private static final long BACKLOG_RECORDS = 20_000;

    private static final Duration POLL = Duration.ofMillis(100);
    private static final long GRID_SAMPLE_MS = 1000;
    private static final List<Topic<?>> SHOWN =
            List.of(Topics.PLAN, Topics.UCI, Topics.HARQ, Topics.PUSCH, Topics.PRACH, Topics.DIAGNOSTICS);

    private final Consumer<byte[], byte[]> consumer;
    private final String runPrefix;
    private final Runs runs;
    private final ServiceBoard board;
    private final List<TopicPartition> grids;
    private final long startMs = System.currentTimeMillis();
    private long nextGridSampleMs;

    Feed(Consumer<byte[], byte[]> consumer, String runPrefix, Runs runs, ServiceBoard board) {
        this.consumer = consumer;
        this.runPrefix = runPrefix;
        this.runs = runs;
        this.board = board;
        this.grids = partitions(Stream.of(Topics.GRID));
        List<TopicPartition> all = partitions(
                Topics.ALL.stream().filter(topic -> topic.kind() != Topic.Kind.FRAMES || topic.equals(Topics.GRID)));
        consumer.assign(all);
        Map<TopicPartition, Long> starts = consumer.beginningOffsets(all);
        consumer.endOffsets(all)
                .forEach((partition, end) ->
                        consumer.seek(partition, Math.max(starts.getOrDefault(partition, 0L), end - BACKLOG_RECORDS)));
        consumer.pause(grids);
    }

    void poll() {
        // Grids are bulky, and only their age is wanted: take the first that come after each second.
        if (System.currentTimeMillis() >= nextGridSampleMs) {
            nextGridSampleMs = Long.MAX_VALUE;
            consumer.seekToEnd(grids);
            consumer.resume(grids);
        }
        Iterable<ConsumerRecord<byte[], byte[]>> records = consumer.poll(POLL);
        long nowMs = System.currentTimeMillis();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (record.timestamp() >= startMs) {
                board.flow(record.topic()).add(record.timestamp(), nowMs);
            }
            if (record.topic().equals(Topics.GRID.name()) && nextGridSampleMs == Long.MAX_VALUE) {
                nextGridSampleMs = nowMs + GRID_SAMPLE_MS;
                consumer.pause(grids);
            }
            Topics.named(record.topic()).filter(SHOWN::contains).ifPresent(topic -> show(topic, record));
        }
    }

    private void show(Topic<?> topic, ConsumerRecord<byte[], byte[]> record) {
        try {
            RunKey key = RunKey.parse(record.key());
            if (key.run().startsWith(runPrefix)) {
                runs.add(key, topic.codec().decode(record.value()), record.timestamp());
            }
        } catch (MalformedRecordException malformed) {
            // The service that needs the record reports it, as a dead letter.
        }
    }

    private List<TopicPartition> partitions(Stream<Topic<?>> topics) {
        return topics.flatMap(topic -> consumer.partitionsFor(topic.name()).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
    }
}
