package io.cazac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A record of a topic or a changelog, as a line of a fixture holds it. */
record StoredRecord(String topic, String key, Map<String, String> headers, byte[] value) {
    static StoredRecord of(ConsumerRecord<byte[], byte[]> record) {
        Map<String, String> headers = new TreeMap<>();
        record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
        return new StoredRecord(record.topic(), new String(record.key(), UTF_8), headers, record.value());
    }

    /** Returns the same record of another run. */
    StoredRecord inRun(String name) {
        return new StoredRecord(topic, name + key.substring(key.indexOf('/')), headers, value);
    }

    long tti() {
        return tti(Topics.named(topic).orElseThrow());
    }

    ProducerRecord<byte[], byte[]> toProducerRecord() {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key.getBytes(UTF_8), value);
        headers.forEach((name, text) -> record.headers().add(name, text.getBytes(UTF_8)));
        return record;
    }

    private <T> long tti(Topic<T> type) {
        return type.tti().applyAsLong(type.codec().decode(value));
    }
}
