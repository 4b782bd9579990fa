package io.cazac.mac.uci;

import org.jspecify.annotations.Nullable;

/**
 * The result of one occasion: one row of uci.csv.
 *
 * @param measurement null when nothing was detected
 */
public record Uci(
        int rnti, UciKind kind, UciValue value, @Nullable Measurement measurement) {
    /** A result for which nothing was detected. */
    public static Uci unmeasured(int rnti, UciKind kind, UciValue value) {
        return new Uci(rnti, kind, value, null);
    }
}
