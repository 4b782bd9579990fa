package io.cazac.mac.occasion;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.RbSet;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.pusch.Hopping;
import io.cazac.phy.pusch.PuschRbs;
import org.jspecify.annotations.Nullable;

/**
 * One PUSCH transmission, as its grant describes it. A retransmission that no PDCCH orders has one too.
 *
 * @param mcs the transport block's own I-MCS (TS 36.213 Table 8.6.1-1), 0 to 28. On a retransmission, 29 to 31 stand for the last.
 * @param redundancyVersion 0 to 3
 * @param newData whether this is the block's first transmission
 * @param dmrsShift the DCI's cyclic shift field, 0 to 7
 * @param cqiRequest whether it asks for an aperiodic report
 */
public record PuschGrant(
        int rnti,
        int firstRb,
        int rbCount,
        int mcs,
        int redundancyVersion,
        boolean newData,
        int dmrsShift,
        boolean cqiRequest,
        Hopping hopping) {
    /** The highest MCS that gives a modulation and a block size. */
    public static final int MAX_MCS = 28;

    public PuschGrant {
        UeConfig.checkRnti(rnti);
        Ranges.check("first_rb", firstRb, 0, Carrier.MAX_BANDWIDTH_RBS - 1);
        Ranges.check("rbs", rbCount, 1, Carrier.MAX_BANDWIDTH_RBS);
        Ranges.check("mcs", mcs, 0, 31);
        Ranges.check("rv", redundancyVersion, 0, 3);
        Ranges.check("dmrs_shift", dmrsShift, 0, 7);
    }

    /** A grant that asks for no report and does not hop. */
    public PuschGrant(
            int rnti, int firstRb, int rbCount, int mcs, int redundancyVersion, boolean newData, int dmrsShift) {
        this(rnti, firstRb, rbCount, mcs, redundancyVersion, newData, dmrsShift, false, Hopping.NONE);
    }

    /** Returns whether it is for an aperiodic report alone, with no transport block (TS 36.213 8.6.2). */
    public boolean isReportOnly() {
        return mcs == MAX_MCS + 1 && cqiRequest && rbCount <= 4;
    }

    /** Returns the grant of the non-adaptive retransmission that a NACK on the PHICH brings (TS 36.321 5.4.2.2). */
    public PuschGrant retransmission() {
        int next = switch (redundancyVersion) {
            case 0 -> 2;
            case 2 -> 3;
            case 3 -> 1;
            default -> 0;
        };
        return new PuschGrant(rnti, firstRb, rbCount, mcs, next, false, dmrsShift, false, hopping);
    }

    /**
     * Returns the RBs that it takes.
     *
     * @param transmissionNumber CURRENT_TX_NB, which counts the turns of the HARQ process from the block's first
     * @throws IllegalArgumentException if no UE could send it
     */
    public PuschRbs rbs(CellConfig cell, long tti, int transmissionNumber) {
        return PuschRbs.of(cell.carrier(), cell.pusch(), firstRb, rbCount, hopping, tti, transmissionNumber);
    }

    /** Returns why no UE of a cell could send it, or null if one could. */
    public @Nullable String fault(CellConfig cell, long tti) {
        if (newData && mcs > MAX_MCS && !isReportOnly()) {
            return "mcs is " + mcs + ", which gives no block size; allowed on a first transmission: 0 to " + MAX_MCS;
        }
        String first = fault(cell, tti, 0);
        return first == null || newData ? first : fault(cell, tti, 1);
    }

    /** Returns why it cannot be sent at one turn of its process, or null. A grant that hops may leave the band at every other turn. */
    public @Nullable String fault(CellConfig cell, long tti, int transmissionNumber) {
        try {
            rbs(cell, tti, transmissionNumber);
            return null;
        } catch (IllegalArgumentException impossible) {
            return String.valueOf(impossible.getMessage());
        }
    }

    /** Returns the RBs that it takes at any turn of its process, for those who do not follow the process. */
    RbSet possibleRbs(CellConfig cell, long tti) {
        RbSet possible = RbSet.EMPTY;
        for (int turn = 0; turn < (hopping == Hopping.NONE ? 1 : 2); turn++) {
            possible = fault(cell, tti, turn) == null
                    ? possible.union(rbs(cell, tti, turn).toRbSet())
                    : possible;
        }
        return possible;
    }
}
