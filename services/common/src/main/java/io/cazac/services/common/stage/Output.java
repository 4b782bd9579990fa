package io.cazac.services.common.stage;

import io.cazac.schemas.Topic;

/** A record that a stage writes, under its run's key. */
public record Output<T>(Topic<T> topic, T value) {
    byte[] encode(int formatVersion) {
        return topic.codec().encode(value, formatVersion);
    }
}
