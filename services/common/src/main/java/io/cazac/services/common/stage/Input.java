package io.cazac.services.common.stage;

import io.cazac.schemas.RunKey;
import io.cazac.schemas.Topic;
import org.jspecify.annotations.Nullable;

/** A record that waits for the rest of its subframe. Most are used before a commit, and never reach the store. */
final class Input<T> {
    private final Topic<T> topic;
    private final T value;
    private byte @Nullable [] unsaved;

    private Input(Topic<T> topic, T value, byte @Nullable [] unsaved) {
        this.topic = topic;
        this.value = value;
        this.unsaved = unsaved;
    }

    static <T> Input<T> arrived(Topic<T> topic, byte @Nullable [] bytes) {
        return new Input<>(topic, topic.codec().decode(bytes), bytes);
    }

    static <T> Input<T> restored(Topic<T> topic, byte[] bytes) {
        return new Input<>(topic, topic.codec().decode(bytes), null);
    }

    Topic<T> topic() {
        return topic;
    }

    T value() {
        return value;
    }

    long tti() {
        return topic.tti().applyAsLong(value);
    }

    int lane() {
        return topic.lane().applyAsInt(value);
    }

    boolean isSaved() {
        return unsaved == null;
    }

    void save(RunKey run, RunStore store) {
        if (unsaved != null) {
            store.putInput(run, this, unsaved);
            unsaved = null;
        }
    }
}
