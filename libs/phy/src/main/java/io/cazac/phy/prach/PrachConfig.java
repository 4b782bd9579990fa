package io.cazac.phy.prach;

import io.cazac.phy.Carrier;
import io.cazac.phy.PrachFormat;
import io.cazac.phy.PrachPart;
import io.cazac.phy.internal.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * A cell's random access preambles and occasions (PRACH-ConfigSIB of TS 36.331).
 *
 * @param rootSequenceIndex the first logical root, 0 to 837
 * @param configIndex prach-ConfigIndex, 0 to 63 except 30, 46 and 60 to 62, which gives the format and the subframes
 * @param highSpeed highSpeedFlag, which selects the restricted set of cyclic shifts
 * @param zeroCorrelationZone zeroCorrelationZoneConfig, 0 to 15, or to 14 in the restricted set
 * @param firstRb prach-FreqOffset, 0 to 94
 */
public record PrachConfig(
        int rootSequenceIndex, int configIndex, boolean highSpeed, int zeroCorrelationZone, int firstRb) {
    /** The width of an occasion. */
    public static final int RB_COUNT = PrachFormat.RB_COUNT;

    /** The number of a cell's preambles. */
    public static final int PREAMBLES = 64;

    /** By the index modulo 16, a bit for each of the 20 subframes of two frames in which an occasion starts (Table 5.7.1-2). */
    private static final int[] STARTS = {
        inEvenFrames(1), inEvenFrames(4), inEvenFrames(7),
        inAllFrames(1), inAllFrames(4), inAllFrames(7),
        inAllFrames(1, 6), inAllFrames(2, 7), inAllFrames(3, 8),
        inAllFrames(1, 4, 7), inAllFrames(2, 5, 8), inAllFrames(3, 6, 9),
        inAllFrames(0, 2, 4, 6, 8), inAllFrames(1, 3, 5, 7, 9), inAllFrames(0, 1, 2, 3, 4, 5, 6, 7, 8, 9),
        inEvenFrames(9)
    };

    public PrachConfig {
        Ranges.check("rootSequenceIndex", rootSequenceIndex, 0, 837);
        Ranges.check("prach-ConfigIndex", configIndex, 0, 63);
        if (configIndex == 30 || configIndex == 46 || (configIndex >= 60 && configIndex <= 62)) {
            throw new IllegalArgumentException(
                    "prach-ConfigIndex is " + configIndex + "; allowed: 0 to 63, except 30, 46, 60, 61 and 62");
        }
        Ranges.check("zeroCorrelationZoneConfig", zeroCorrelationZone, 0, highSpeed ? 14 : 15);
        Ranges.check("prach-FreqOffset", firstRb, 0, 94);
    }

    public PrachFormat format() {
        return PrachFormat.of(configIndex / STARTS.length);
    }

    /** Returns the part of an occasion that lies in a subframe, or null. Occasions never overlap. */
    public @Nullable PrachPart partAt(long tti) {
        for (int subframe = 0; subframe < format().subframes(); subframe++) {
            int inTwoFrames = Math.floorMod(tti - subframe, 2 * Carrier.SUBFRAMES_PER_FRAME);
            if ((STARTS[configIndex % STARTS.length] >> inTwoFrames & 1) != 0) {
                return new PrachPart(format(), firstRb, subframe);
            }
        }
        return null;
    }

    /** Returns the longest round trip for which the cell is laid out: one that its zone, its prefix and its guard time all hold. */
    public double longestDelayUs() {
        int guardTs = format().subframes() * PrachFormat.SUBFRAME_TS - format().lengthTs();
        double formatUs = Math.min(format().prefixTs(), guardTs) * 1e3 / PrachFormat.SUBFRAME_TS;
        return Math.min(formatUs, (PreambleSet.zoneLags(this) - PreambleSet.earlyLags(this)) * ZadoffChu.LAG_US);
    }

    private static int inEvenFrames(int... subframes) {
        int bits = 0;
        for (int subframe : subframes) {
            bits |= 1 << subframe;
        }
        return bits;
    }

    private static int inAllFrames(int... subframes) {
        return inEvenFrames(subframes) | inEvenFrames(subframes) << Carrier.SUBFRAMES_PER_FRAME;
    }
}
