package io.cazac.mac.occasion;

import io.cazac.mac.config.UeConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.internal.Ranges;

/**
 * One PUSCH transmission, as its grant describes it. A retransmission that no PDCCH orders has one too.
 *
 * @param mcs the transport block's own I-MCS (TS 36.213 Table 8.6.1-1), 0 to 31
 * @param redundancyVersion 0 to 3
 * @param newData whether this is the block's first transmission
 * @param dmrsShift the DCI's cyclic shift field, 0 to 7
 */
public record PuschGrant(
        int rnti, int firstRb, int rbCount, int mcs, int redundancyVersion, boolean newData, int dmrsShift) {
    public PuschGrant {
        UeConfig.checkRnti(rnti);
        Ranges.check("first_rb", firstRb, 0, Carrier.MAX_BANDWIDTH_RBS - 1);
        Ranges.check("rbs", rbCount, 1, Carrier.MAX_BANDWIDTH_RBS);
        Ranges.check("mcs", mcs, 0, 31);
        Ranges.check("rv", redundancyVersion, 0, 3);
        Ranges.check("dmrs_shift", dmrsShift, 0, 7);
    }
}
