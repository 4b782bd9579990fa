package io.cazac.phy;

import static io.cazac.phy.PrachFormat.PERIOD_TS;
import static io.cazac.phy.PrachFormat.SUBFRAME_TS;

import io.cazac.phy.internal.Ranges;

/**
 * The part of a random access occasion that lies in one subframe.
 *
 * @param firstRb the lowest of its six RBs
 * @param subframe which of the occasion's subframes this is, from 0
 */
public record PrachPart(PrachFormat format, int firstRb, int subframe) {
    public PrachPart {
        Ranges.check("the PRACH's first RB", firstRb, 0, Carrier.MAX_BANDWIDTH_RBS - PrachFormat.RB_COUNT);
        Ranges.check("the subframe of a PRACH occasion", subframe, 0, format.subframes() - 1);
    }

    public boolean endsOccasion() {
        return subframe == format.subframes() - 1;
    }

    /** Returns when a period of an undelayed preamble starts, from the start of this subframe. It may lie outside it. */
    public int periodStartTs(int period) {
        return format.prefixTs() + period * PERIOD_TS - subframe * SUBFRAME_TS;
    }

    /** Returns how much of a period lies in this subframe, which may be nothing. */
    public int overlapTs(int period) {
        int start = periodStartTs(period);
        return Math.max(0, Math.min(start + PERIOD_TS, SUBFRAME_TS) - Math.max(start, 0));
    }
}
