package io.cazac.mac.uci;

import org.jspecify.annotations.Nullable;

/**
 * The result of one occasion: one row of uci.csv.
 *
 * @param measurement null when nothing was detected
 * @param channel where it was heard, or else looked for last
 * @param detail the fields of a report that have no row of their own, as {@code name=value} words; mostly empty
 */
public record Uci(
        int rnti,
        UciKind kind,
        UciValue value,
        @Nullable Measurement measurement,
        UplinkChannel channel,
        String detail) {
    /** A result with no detail, on the PUCCH unless its kind or its value says otherwise. */
    public Uci(int rnti, UciKind kind, UciValue value, @Nullable Measurement measurement) {
        this(
                rnti,
                kind,
                value,
                measurement,
                kind == UciKind.SRS
                        ? UplinkChannel.SRS
                        : value == UciValue.Absent.PUSCH ? UplinkChannel.PUSCH : UplinkChannel.PUCCH,
                "");
    }

    /** A result for which nothing was detected. */
    public static Uci unmeasured(int rnti, UciKind kind, UciValue value) {
        return new Uci(rnti, kind, value, null);
    }

    /** The same result on another channel. */
    public Uci on(UplinkChannel other) {
        return new Uci(rnti, kind, value, measurement, other, detail);
    }
}
