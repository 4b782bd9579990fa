package io.cazac.mac.config;

/**
 * A UE's configuration, and the uplink subframes in which it holds.
 *
 * @param fromTti the first in which it holds, or {@link #ALWAYS}
 * @param untilTti the first in which it no longer does, or {@link #FOREVER}
 */
public record UeSpan(UeConfig ue, long fromTti, long untilTti) {
    public static final long ALWAYS = Long.MIN_VALUE;
    public static final long FOREVER = Long.MAX_VALUE;

    public UeSpan {
        if (untilTti <= fromTti) {
            throw new IllegalArgumentException("until is " + untilTti + "; allowed: more than from, which is " + fromTti
                    + " (TTIs count on past 10239)");
        }
    }

    /** Returns the span of a UE that never changes. */
    public static UeSpan permanent(UeConfig ue) {
        return new UeSpan(ue, ALWAYS, FOREVER);
    }

    public int rnti() {
        return ue.rnti();
    }

    public boolean holdsAt(long tti) {
        return fromTti <= tti && tti < untilTti;
    }

    public boolean overlaps(UeSpan other) {
        return fromTti < other.untilTti && other.fromTti < untilTti;
    }
}
