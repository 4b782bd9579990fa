package io.cazac.services.common;

import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.LoggerFactory;

/** The administrative view of the cluster. Its methods throw {@link KafkaException} within some seconds. */
public final class Cluster implements AutoCloseable {
    private static final int TIMEOUT_MS = 10_000;

    private final Admin admin;

    public Cluster(KafkaSettings kafka) {
        Map<String, Object> config = kafka.admin();
        int timeoutMs = kafka.failover() ? TIMEOUT_MS : 6 * TIMEOUT_MS;
        config.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, timeoutMs);
        config.putIfAbsent(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                config.get(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG));
        this.admin = Admin.create(config);
    }

    /** Does {@link #ensureTopics} as soon as the broker answers, however long that takes. */
    public static void awaitTopics(KafkaSettings kafka, int partitions) {
        try (Cluster cluster = new Cluster(kafka)) {
            while (true) {
                try {
                    cluster.ensureTopics(partitions);
                    return;
                } catch (RetriableException | InvalidReplicationFactorException notYet) {
                    LoggerFactory.getLogger(Cluster.class)
                            .atWarn()
                            .addKeyValue("bootstrapServers", kafka.bootstrapServers())
                            .addKeyValue("cause", notYet.getMessage())
                            .log("waiting for the broker");
                    Threads.sleep(Duration.ofSeconds(1));
                }
            }
        }
    }

    public SortedSet<String> topics() {
        return new TreeSet<>(Threads.result(admin.listTopics().names()));
    }

    /**
     * Creates the topics that are missing, and checks that those which are joined have equally many partitions.
     *
     * @param partitions used only if the cluster has no {@code plan} topic to follow
     */
    public void ensureTopics(int partitions) {
        Set<String> existing = topics();
        String plan = Topics.PLAN.name();
        int count = existing.contains(plan) ? partitionCount(plan) : partitions;
        List<NewTopic> missing = new ArrayList<>(TopicLayout.topics(count));
        missing.removeIf(topic -> existing.contains(topic.name()));
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            awaitCreation(creation);
        }
        Map<String, Integer> counts = new TreeMap<>();
        Topics.ALL.stream()
                .filter(topic -> !topic.equals(Topics.IQ))
                .forEach(topic -> counts.put(topic.name(), partitionCount(topic.name())));
        if (Set.copyOf(counts.values()).size() > 1) {
            throw new PipelineException("these topics must have equally many partitions: " + counts);
        }
        missing.forEach(topic -> awaitLeaders(topic.name()));
    }

    /** Returns whether a service has an instance. One that was killed counts until its session expires. */
    public boolean isRunning(Role role) {
        try {
            Map<String, ConsumerGroupDescription> groups = Threads.result(
                    admin.describeConsumerGroups(List.of(role.groupId())).all());
            return groups.values().stream().anyMatch(group -> !group.members().isEmpty());
        } catch (GroupIdNotFoundException neverStarted) {
            return false;
        }
    }

    /** Returns the records that a service has yet to commit. Under exactly-once, each idle partition may count one. */
    public long lag(Role role) {
        Map<TopicPartition, Long> committed = committed(role);
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        committed.keySet().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        return Threads.result(admin.listOffsets(latest).all()).entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue().offset() - committed.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    /** Deletes the frames that a service has committed. Each topic of frames has only one service as its reader. */
    void trim(Role role) {
        Map<TopicPartition, RecordsToDelete> done = committed(role).entrySet().stream()
                .filter(entry -> Topics.named(entry.getKey().topic())
                        .filter(topic -> topic.kind() == Topic.Kind.FRAMES)
                        .isPresent())
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> RecordsToDelete.beforeOffset(entry.getValue())));
        Threads.result(admin.deleteRecords(done).all());
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, Long> committed(Role role) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        Threads.result(admin.listConsumerGroupOffsets(role.groupId()).partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        offsets.put(partition, offset.offset());
                    }
                });
        return offsets;
    }

    /** A new topic takes a moment to reach the brokers from the controller. */
    private int partitionCount(String topic) {
        long deadlineNanos = System.nanoTime() + Duration.ofMillis(TIMEOUT_MS).toNanos();
        while (true) {
            try {
                return Threads.result(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                        .mapToInt(description -> description.partitions().size())
                        .sum();
            } catch (UnknownTopicOrPartitionException notYet) {
                if (System.nanoTime() - deadlineNanos > 0) {
                    throw notYet;
                }
                Threads.sleep(Duration.ofMillis(20));
            }
        }
    }

    /**
     * A broker lists a new partition before it serves it. If it refuses a producer's first batch and takes the second, the
     * first is out of sequence for ever.
     */
    private void awaitLeaders(String topic) {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        for (int partition = partitionCount(topic) - 1; partition >= 0; partition--) {
            ends.put(new TopicPartition(topic, partition), OffsetSpec.latest());
        }
        Threads.result(admin.listOffsets(ends).all());
    }

    private static void awaitCreation(KafkaFuture<Void> creation) {
        try {
            Threads.result(creation);
        } catch (TopicExistsException raced) {
            // Another service started at the same moment, and made it.
        }
    }
}
