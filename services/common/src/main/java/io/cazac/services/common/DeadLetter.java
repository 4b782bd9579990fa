package io.cazac.services.common;

import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.slf4j.LoggerFactory;

/**
 * The headers of a record on the dead-letter topic.
 *
 * @param service the service that gave the record up
 * @param source the topic, partition and offset that it came from; empty if no record is to blame
 * @param fatal whether the service has given up the whole run, and not only this record
 */
public record DeadLetter(String service, String source, String cause, boolean fatal) {
    private static final int MAX_CAUSE_LENGTH = 500;

    public DeadLetter {
        cause = cause.substring(0, Math.min(cause.length(), MAX_CAUSE_LENGTH));
    }

    public static String source(String topic, int partition, long offset) {
        return topic + "-" + partition + "@" + offset;
    }

    public static DeadLetter of(Headers headers) {
        return new DeadLetter(
                text(headers, "cazac.service"),
                text(headers, "cazac.source"),
                text(headers, "cazac.cause"),
                Boolean.parseBoolean(text(headers, "cazac.fatal")));
    }

    /** Logs and counts this letter, and returns the headers to send it with. */
    public Headers post(ServiceMeters meters) {
        meters.deadLetter();
        LoggerFactory.getLogger(DeadLetter.class)
                .atWarn()
                .addKeyValue("source", source)
                .addKeyValue("cause", cause)
                .log(fatal ? "gave up a run" : "gave up a record");
        return new RecordHeaders()
                .add("cazac.service", service.getBytes(StandardCharsets.UTF_8))
                .add("cazac.source", source.getBytes(StandardCharsets.UTF_8))
                .add("cazac.cause", cause.getBytes(StandardCharsets.UTF_8))
                .add("cazac.fatal", Boolean.toString(fatal).getBytes(StandardCharsets.UTF_8));
    }

    /** Returns a sentence for the user whose run it was. */
    public String describe() {
        return "the " + service + " gave up " + (fatal ? "the run" : "record " + source) + ": " + cause;
    }

    private static String text(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), StandardCharsets.UTF_8);
    }
}
