package io.cazac.examples.consumer;

import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciValue;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Prints every scheduling request on the topic {@code uci}. The one argument is the broker's address. */
public final class SchedulingRequests {
    private SchedulingRequests() {}

    public static void main(String[] arguments) {
        Map<String, Object> config = Map.ofEntries(
                Map.entry(
                        ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG,
                        arguments.length > 0 ? arguments[0] : "127.0.0.1:9092"),
                Map.entry(ConsumerConfig.GROUP_ID_CONFIG, "scheduling-requests"),
                Map.entry(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest"),
                // Kafka's default would also show what a decoder wrote just before it died, and its successor wrote
                // again.
                Map.entry(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed"));
        try (Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.subscribe(List.of(Topics.UCI.name()));
            while (!System.out.checkError()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    requests(record).forEach(System.out::println);
                }
            }
        }
    }

    /** One record holds all the results of one cell's subframe. */
    static List<String> requests(ConsumerRecord<byte[], byte[]> record) {
        RunKey run = RunKey.parse(record.key());
        SubframeUci subframe = Topics.UCI.codec().decode(record.value());
        List<String> lines = new ArrayList<>();
        for (Uci uci : subframe.results()) {
            if (uci.value() instanceof UciValue.Request request && request.positive()) {
                lines.add(
                        "cell " + run.cellId() + ", TTI " + subframe.tti() + ": RNTI " + uci.rnti() + " asks to send");
            }
        }
        return lines;
    }
}
