package io.cazac.schemas;

import java.util.Objects;

/** Thrown for bytes that are not a valid record of their topic. */
public final class MalformedRecordException extends RuntimeException {
    public MalformedRecordException(String message) {
        super(message);
    }

    MalformedRecordException(String schema, Exception cause) {
        super("not a valid " + schema + ": " + Objects.requireNonNullElse(cause.getMessage(), cause.toString()), cause);
    }
}
