package io.cazac.phy.prach;

import io.cazac.phy.internal.Ranges;

/**
 * A cell's random access preambles and occasions (PRACH-ConfigSIB of TS 36.331).
 *
 * @param rootSequenceIndex the first logical root, 0 to 837
 * @param configIndex prach-ConfigIndex, 0 to 63, which gives the format and the subframes
 * @param highSpeed highSpeedFlag, which selects the restricted set of cyclic shifts
 * @param zeroCorrelationZone zeroCorrelationZoneConfig, 0 to 15, or to 14 in the restricted set
 * @param firstRb prach-FreqOffset, 0 to 94
 */
public record PrachConfig(
        int rootSequenceIndex, int configIndex, boolean highSpeed, int zeroCorrelationZone, int firstRb) {
    /** The width of an occasion. */
    public static final int RB_COUNT = 6;

    public PrachConfig {
        Ranges.check("rootSequenceIndex", rootSequenceIndex, 0, 837);
        Ranges.check("prach-ConfigIndex", configIndex, 0, 63);
        Ranges.check("zeroCorrelationZoneConfig", zeroCorrelationZone, 0, highSpeed ? 14 : 15);
        Ranges.check("prach-FreqOffset", firstRb, 0, 94);
    }
}
