package io.cazac.mac.allocate;

import io.cazac.mac.occasion.PuschGrant;
import io.cazac.phy.internal.Ranges;

/**
 * Leave to send on the PUSCH, four subframes later.
 *
 * @param cce the lowest CCE of its PDCCH, or 0 if it has none
 * @param aggregationLevel the CCEs of its PDCCH: 1, 2, 4 or 8; 0 for a retransmission that a NACK on the PHICH orders
 * @param mcs the block's I-MCS of TS 36.213 Table 8.6.1-1, 0 to 28; at most 20 if the PUSCH is not decoded
 * @param attempt which of its block's transmissions this is, from 1; 0 if the PUSCH is not decoded
 */
public record UplinkGrant(
        int rnti,
        int cce,
        int aggregationLevel,
        int firstRb,
        int rbCount,
        int mcs,
        int redundancyVersion,
        int attempt) {
    public UplinkGrant {
        Ranges.check("rv", redundancyVersion, 0, 3);
        Ranges.check("attempt", attempt, 0, Integer.MAX_VALUE);
    }

    /** A grant whose PUSCH is not decoded. */
    public UplinkGrant(int rnti, int cce, int aggregationLevel, int firstRb, int rbCount, int mcs) {
        this(rnti, cce, aggregationLevel, firstRb, rbCount, mcs, 0, 0);
    }

    /** Returns whether the plan describes it, so that its PUSCH is decoded. Otherwise the plan names only the UE. */
    public boolean isDecoded() {
        return attempt > 0;
    }

    public boolean hasPdcch() {
        return aggregationLevel > 0;
    }

    /** No two UEs share an RB, so all have the same DMRS shift. */
    PuschGrant described() {
        return new PuschGrant(rnti, firstRb, rbCount, mcs, redundancyVersion, attempt == 1, 0);
    }
}
