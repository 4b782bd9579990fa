package io.cazac.schemas;

import org.jspecify.annotations.Nullable;

/** Converts between a value and its bytes on a topic. Any thread may use an instance. */
public interface Codec<T> {
    byte[] encode(T value);

    /** Reads a value, or throws {@link MalformedRecordException}. */
    T decode(byte @Nullable [] bytes);

    /** Returns the record as one line of JSON, or throws {@link MalformedRecordException}. */
    String json(byte @Nullable [] bytes);
}
