package io.cazac.phy.pusch;

import io.cazac.phy.internal.Ranges;

/**
 * The bits of the control fields that ride on a PUSCH (TS 36.212 5.2.2.6). An absent field has none.
 *
 * @param ackBits 0 to 2
 * @param riBits 0 to 2
 * @param reportBits the CQI and PMI, without a CRC
 * @param rankOneReportBits what the report would have at rank 1, which sizes ACK and RI where there is no block (5.2.4.1)
 */
public record ControlSizes(int ackBits, int riBits, int reportBits, int rankOneReportBits) {
    public static final ControlSizes NONE = new ControlSizes(0, 0, 0, 0);

    private static final int MAX_REPORT_BITS = 512;

    public ControlSizes {
        Ranges.check("the number of ACK bits", ackBits, 0, 2);
        Ranges.check("the number of RI bits", riBits, 0, 2);
        Ranges.check("the number of report bits", reportBits, 0, MAX_REPORT_BITS);
        Ranges.check("the number of report bits at rank 1", rankOneReportBits, 0, MAX_REPORT_BITS);
    }
}
