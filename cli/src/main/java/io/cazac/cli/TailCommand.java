package io.cazac.cli;

import io.cazac.capture.BadInputException;
import io.cazac.services.common.Cluster;
import io.cazac.services.common.KafkaSettings;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cazac tail}. */
@Command(
        name = "tail",
        description = "Prints what a topic holds as JSON lines, and then each record that comes.",
        footer = {
            "  cazac tail uci --bootstrap-servers 127.0.0.1:9092",
            "  cazac tail harq --new | jq -c '.value.outcomes[] | select(.action == \"DROP\")'",
            "  cazac tail dead-letters --exit"
        })
final class TailCommand implements Runnable {
    private static final Duration POLL = Duration.ofMillis(200);

    @Parameters(paramLabel = "TOPIC", description = "uci, harq, plan, grid, iq, dead-letters or any other.")
    private String topic;

    @Mixin
    private KafkaOptions kafka;

    @Option(names = "--new", description = "Pass over what the topic holds already.")
    private boolean onlyNew;

    @Option(names = "--exit", description = "Stop at the topic's present end.")
    private boolean exit;

    @Option(names = "--max-records", paramLabel = "N", description = "Stop after this many records.")
    private long maxRecords = Long.MAX_VALUE;

    @Option(names = "--run", paramLabel = "NAME", description = "Print only the runs whose names begin so.")
    private @Nullable String run;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        KafkaSettings settings = kafka.settings();
        kafka.explaining(() -> {
            checkTopic(settings);
            try (Consumer<byte[], byte[]> consumer = settings.reader()) {
                print(consumer, spec.commandLine().getOut());
            }
        });
    }

    private void checkTopic(KafkaSettings settings) {
        try (Cluster cluster = new Cluster(settings)) {
            SortedSet<String> topics = cluster.topics();
            if (!topics.contains(topic)) {
                throw new BadInputException("there is no topic " + BadInputException.quote(topic) + "; the broker has: "
                        + (topics.isEmpty()
                                ? "none, until a service or a replay has started"
                                : String.join(", ", topics)));
            }
        }
    }

    private void print(Consumer<byte[], byte[]> consumer, PrintWriter out) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        consumer.assign(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        if (onlyNew) {
            ends.forEach(consumer::seek);
        }
        long printed = 0;
        // An error on the output means that its reader, such as head, has had enough.
        while (printed < maxRecords && !out.checkError() && !(exit && hasReached(consumer, ends))) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (isWanted(record.key()) && printed++ < maxRecords) {
                    out.print(RecordJson.line(record) + "\n");
                }
            }
        }
    }

    private boolean isWanted(byte @Nullable [] key) {
        return run == null || (key != null && new String(key, StandardCharsets.UTF_8).startsWith(run));
    }

    private static boolean hasReached(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }
}
