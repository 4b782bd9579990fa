package io.cazac.phy.srs;

import io.cazac.phy.internal.Ranges;
import java.util.List;

/**
 * One UE's sounding (SoundingRS-UL-ConfigDedicated of TS 36.331).
 *
 * @param bandwidth its level in the code tree, 0 (the whole band) to 3
 * @param hoppingBandwidth the level whose band it hops over, 0 to 3; it stays put unless this is less than {@code bandwidth}
 * @param frequencyPosition 0 to 23, in steps of 4 RBs
 * @param configIndex its period and offset, 0 to 636 (TS 36.213 Table 8.2-1)
 * @param periodic RRC's {@code duration}: false for a single shot, at the first occasion after the UE is configured
 */
public record SrsUeConfig(
        int bandwidth,
        int hoppingBandwidth,
        int frequencyPosition,
        int configIndex,
        int comb,
        int cyclicShift,
        boolean periodic) {
    public static final List<Integer> PERIODS_MS = List.of(2, 5, 10, 20, 40, 80, 160, 320);

    public SrsUeConfig {
        Ranges.check("srs-Bandwidth", bandwidth, 0, SrsTree.LEVELS - 1);
        Ranges.check("srs-HoppingBandwidth", hoppingBandwidth, 0, SrsTree.LEVELS - 1);
        Ranges.check("freqDomainPosition", frequencyPosition, 0, 23);
        Ranges.check("srs-ConfigIndex", configIndex, 0, 636);
        Ranges.check("transmissionComb", comb, 0, 1);
        Ranges.check("cyclicShift", cyclicShift, 0, SrsResource.CYCLIC_SHIFTS - 1);
    }

    /** Returns the srs-ConfigIndex of a period and an offset, both in subframes. */
    public static int configIndex(int period, int offset) {
        int first = 0;
        for (int candidate : PERIODS_MS) {
            if (candidate == period) {
                return first + Ranges.check("the SRS offset", offset, 0, period - 1);
            }
            first += candidate;
        }
        throw new IllegalArgumentException(
                "the SRS period is " + period + "; allowed: 2, 5, 10, 20, 40, 80, 160 or 320");
    }

    /** Returns T-SRS, in subframes. */
    public int period() {
        int row = 0;
        for (int rest = configIndex; rest >= PERIODS_MS.get(row); row++) {
            rest -= PERIODS_MS.get(row);
        }
        return PERIODS_MS.get(row);
    }

    /** Returns the place of its occasions in the period. */
    public int offset() {
        return configIndex - configIndex(period(), 0);
    }
}
