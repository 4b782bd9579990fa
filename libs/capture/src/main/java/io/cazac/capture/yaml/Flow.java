package io.cazac.capture.yaml;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A mapping written on one line. Its values are numbers, flags and names of ours, none of which needs quotes. */
final class Flow {
    private final StringJoiner entries = new StringJoiner(", ", "{", "}");

    /** Adds a key, unless its value is null. */
    Flow with(String key, @Nullable Object value) {
        if (value != null) {
            entries.add(key + ": " + value);
        }
        return this;
    }

    @Override
    public String toString() {
        return entries.toString();
    }
}
