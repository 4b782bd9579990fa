package io.cazac.schemas;

import org.jspecify.annotations.Nullable;

/** Converts between a value and its bytes on a topic. Any thread may use an instance. */
public interface Codec<T> {
    /** Writes a value in the current format version. */
    byte[] encode(T value);

    /**
     * Writes a value for a reader of some format version, without what that version cannot hold. Protobuf's readers pass
     * over what they do not know, so frames are the same in every version.
     */
    default byte[] encode(T value, int formatVersion) {
        return encode(value);
    }

    /** Reads a value, or throws {@link MalformedRecordException}. */
    T decode(byte @Nullable [] bytes);

    /** Returns the record as one line of JSON, or throws {@link MalformedRecordException}. */
    String json(byte @Nullable [] bytes);
}
