package io.cazac.services.common.stage;

import io.cazac.schemas.Checkpoint;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.Topics;
import io.cazac.services.common.TopicLayout;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.internals.RecordCollector;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.WrappedStateStore;

/**
 * A task's store: a checkpoint under {@code RUN/CELL}, and each waiting record under {@code RUN/CELL TOPIC TTI LANE}.
 *
 * <p>It is written only at a commit, in the same transaction as the results and the offsets. That takes two of Kafka
 * Streams' internals, which no other class may use, because the public API of 4.4 has nothing in their place:
 *
 * <ul>
 *   <li>A hook before the commit. {@code StateStore.commit} and {@code CommitCallback} come after it, and a caching store
 *       needs a snapshot for every subframe. So this class poses as a cache, which Streams flushes first.
 *   <li>A wait for the results that have been sent. Without transactions, a checkpoint must not reach the broker before
 *       them, and a caching store may write one out whenever it is full.
 * </ul>
 */
final class RunStore extends WrappedStateStore<KeyValueStore<String, byte[]>, String, byte[]> {
    static final String NAME = "runs";

    private Runnable beforeCommit = () -> {};

    private RunStore(KeyValueStore<String, byte[]> entries) {
        super(entries);
    }

    void beforeCommit(Runnable save) {
        beforeCommit = save;
    }

    @Override
    public void flushCache() {
        beforeCommit.run();
    }

    /** Waits until the broker has all that a task has sent. */
    static void awaitSent(ProcessingContext task) {
        ((RecordCollector.Supplier) task).recordCollector().flush();
    }

    /** Reads the whole store. A run's checkpoint sorts before its records. */
    void load(BiConsumer<RunKey, Checkpoint> checkpoints, BiConsumer<RunKey, Input<?>> inputs) {
        try (KeyValueIterator<String, byte[]> entries = wrapped().all()) {
            entries.forEachRemaining(entry -> {
                String[] words = entry.key.split(" ", -1);
                RunKey run = RunKey.parse(words[0].getBytes(StandardCharsets.US_ASCII));
                if (words.length == 1) {
                    checkpoints.accept(run, Checkpoint.CODEC.decode(entry.value));
                } else {
                    inputs.accept(run, Input.restored(Topics.named(words[1]).orElseThrow(), entry.value));
                }
            });
        }
    }

    void putCheckpoint(RunKey run, Checkpoint checkpoint) {
        wrapped().put(run.toString(), Checkpoint.CODEC.encode(checkpoint));
    }

    void deleteCheckpoint(RunKey run) {
        wrapped().delete(run.toString());
    }

    void putInput(RunKey run, Input<?> input, byte[] bytes) {
        wrapped().put(key(run, input), bytes);
    }

    void deleteInput(RunKey run, Input<?> input) {
        wrapped().delete(key(run, input));
    }

    private static String key(RunKey run, Input<?> input) {
        return run + " " + input.topic() + " " + input.tti() + " " + input.lane();
    }

    /** Builds the store in memory, with a changelog. Flow control keeps it small. */
    static final class Builder implements StoreBuilder<RunStore> {
        @Override
        public RunStore build() {
            return new RunStore(
                    Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(NAME), Serdes.String(), Serdes.ByteArray())
                            .build());
        }

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public boolean loggingEnabled() {
            return true;
        }

        @Override
        public Map<String, String> logConfig() {
            return TopicLayout.changelog();
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }

        @Override
        public Builder withCachingEnabled() {
            throw new UnsupportedOperationException("the store is its own cache");
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            throw new UnsupportedOperationException("the changelog's settings are fixed");
        }

        @Override
        public Builder withLoggingDisabled() {
            throw new UnsupportedOperationException("a successor needs the changelog");
        }
    }
}
