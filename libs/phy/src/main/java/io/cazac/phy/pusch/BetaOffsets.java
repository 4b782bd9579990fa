package io.cazac.phy.pusch;

import io.cazac.phy.internal.Ranges;

/**
 * How much of its PUSCH a UE gives to each control field, as indices into TS 36.213 Tables 8.6.3-1 to -3.
 *
 * @param ackIndex betaOffset-ACK-Index, 0 to 15
 * @param riIndex betaOffset-RI-Index, 0 to 12
 * @param cqiIndex betaOffset-CQI-Index, 2 to 15
 */
public record BetaOffsets(int ackIndex, int riIndex, int cqiIndex) {
    /** What a UE uses until it is told otherwise (TS 36.331 9.2.4). */
    public static final BetaOffsets DEFAULT = new BetaOffsets(10, 12, 15);

    public BetaOffsets {
        Ranges.check("betaOffset-ACK-Index", ackIndex, 0, 15);
        Ranges.check("betaOffset-RI-Index", riIndex, 0, 12);
        Ranges.check("betaOffset-CQI-Index", cqiIndex, 2, 15);
    }
}
