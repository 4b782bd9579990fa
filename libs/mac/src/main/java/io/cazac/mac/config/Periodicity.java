package io.cazac.mac.config;

import io.cazac.phy.Carrier;
import io.cazac.phy.internal.Ranges;
import java.util.stream.IntStream;

/**
 * The subframes in which something recurs.
 *
 * @param periodMs the distance between occasions
 * @param offset the first occasion after the frame number wraps, below the period
 */
public record Periodicity(int periodMs, int offset) {
    /** Subframes until the frame number wraps. */
    public static final int TTI_CYCLE = Carrier.TTI_CYCLE;

    public Periodicity {
        Ranges.check("period", periodMs, 1, TTI_CYCLE);
        Ranges.check("offset", offset, 0, periodMs - 1);
    }

    /** The place of a TTI in a period. It restarts with the frame number, which an RI period of 4096 ms can tell. */
    public static int phase(long tti, int periodMs) {
        return Math.floorMod(tti, TTI_CYCLE) % periodMs;
    }

    public boolean includes(long tti) {
        return phase(tti, periodMs) == offset;
    }

    /** The subframe numbers, 0 to 9, that its occasions fall on. */
    public IntStream subframes() {
        return IntStream.range(0, Carrier.SUBFRAMES_PER_FRAME)
                .filter(subframe -> meets(new Periodicity(Carrier.SUBFRAMES_PER_FRAME, subframe)));
    }

    /** Whether some subframe is an occasion of both. */
    public boolean meets(Periodicity other) {
        int a = periodMs;
        int b = other.periodMs;
        while (b != 0) {
            int rest = a % b;
            a = b;
            b = rest;
        }
        return (offset - other.offset) % a == 0;
    }
}
