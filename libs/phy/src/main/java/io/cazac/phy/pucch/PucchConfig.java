package io.cazac.phy.pucch;

import io.cazac.phy.internal.Ranges;

/**
 * PUCCH-ConfigCommon of TS 36.331.
 *
 * @param deltaShift the spacing of cyclic shifts on one cover, 1 to 3
 * @param reportRbs N-RB(2), the RBs kept for format 2, 0 to 98
 * @param mixedShifts N-cs(1), the shifts of format 1 in the mixed RB, 0 to 7; with 0 there is no mixed RB
 * @param firstDynamicAck N-PUCCH(1), the ACK resource of CCE 0, 0 to 2047
 */
public record PucchConfig(int deltaShift, int reportRbs, int mixedShifts, int firstDynamicAck) {
    public PucchConfig {
        Ranges.check("deltaPUCCH-Shift", deltaShift, 1, 3);
        Ranges.check("nRB-CQI", reportRbs, 0, 98);
        Ranges.check("nCS-AN", mixedShifts, 0, 7);
        Ranges.check("n1PUCCH-AN", firstDynamicAck, 0, 2047);
        if (mixedShifts % deltaShift != 0) {
            throw new IllegalArgumentException("nCS-AN is " + mixedShifts
                    + "; allowed: 0 to 7, and a multiple of deltaPUCCH-Shift (" + deltaShift + ")");
        }
    }
}
