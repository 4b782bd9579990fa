package io.cazac.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.cazac.schemas.MalformedRecordException;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Any Kafka record as one line of JSON. A value that no schema explains is given in Base64, as {@code bytes}. */
final class RecordJson {
    private RecordJson() {}

    static String line(ConsumerRecord<byte[], byte[]> record) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("key", text(record.key()))
                .put("partition", record.partition())
                .put("offset", record.offset())
                .put("timestampMs", record.timestamp());
        record.headers().forEach(header -> line.withObjectProperty("headers").put(header.key(), text(header.value())));
        Optional<Topic<?>> topic = Topics.named(record.topic());
        try {
            if (topic.isPresent()) {
                return line.putRawValue(
                                "value", new RawValue(topic.get().codec().json(record.value())))
                        .toString();
            }
        } catch (MalformedRecordException malformed) {
            line.put("error", malformed.getMessage());
        }
        return line.put("bytes", record.value()).toString();
    }

    private static @Nullable String text(byte @Nullable [] bytes) {
        return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
    }
}
