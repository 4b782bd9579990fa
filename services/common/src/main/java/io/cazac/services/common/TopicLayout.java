package io.cazac.services.common;

import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** How the topics are configured when cazac creates them. */
public final class TopicLayout {
    /** Enough to spread a few cells, or one cell's antennas, over several instances. */
    public static final int DEFAULT_PARTITIONS = 8;

    private static final Duration RETENTION = Duration.ofDays(1);

    private TopicLayout() {}

    /** Returns every topic, at the cluster's default replication factor. */
    public static List<NewTopic> topics(int partitions) {
        List<NewTopic> topics = new ArrayList<>();
        for (Topic<?> topic : Topics.ALL) {
            Map<String, String> config = config(KafkaSettings.MAX_RECORD_BYTES);
            if (topic.kind() == Topic.Kind.FRAMES) {
                config.put(TopicConfig.FILE_DELETE_DELAY_MS_CONFIG, "0");
            }
            topics.add(topic(topic.name(), partitions, config));
        }
        // A dead letter is the record and its headers.
        Map<String, String> config = config(2 * KafkaSettings.MAX_RECORD_BYTES);
        config.put(TopicConfig.RETENTION_BYTES_CONFIG, Integer.toString(128 << 20));
        topics.add(topic(Topics.DEAD_LETTERS, partitions, config));
        return topics;
    }

    /** Returns the settings of a store's changelog, which is compacted eagerly, as a successor must read all of it. */
    public static Map<String, String> changelog() {
        return Map.of(
                TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(2 * KafkaSettings.MAX_RECORD_BYTES),
                TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(2 * KafkaSettings.MAX_RECORD_BYTES),
                TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG, "0.1",
                TopicConfig.DELETE_RETENTION_MS_CONFIG, "600000",
                TopicConfig.FILE_DELETE_DELAY_MS_CONFIG, "0");
    }

    private static NewTopic topic(String name, int partitions, Map<String, String> config) {
        return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(config);
    }

    /** Segments are small because trimming frees only whole ones. */
    private static Map<String, String> config(int maxRecordBytes) {
        Map<String, String> config = new HashMap<>();
        config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(maxRecordBytes));
        config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20));
        config.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(RETENTION.toMillis()));
        return config;
    }
}
