package io.cazac.mac.allocate;

import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.pusch.UplinkMcs;
import io.cazac.phy.coding.TransportBlockSize;
import java.util.function.IntPredicate;

/** Chooses modulation and coding schemes, and says how much each carries. */
public final class Mcs {
    /** A rate for one RB is that of a block of this many, as block sizes are not quite in proportion to the width. */
    private static final int REFERENCE_RBS = 10;

    /** Bits in a resource element, by CQI (TS 36.213 Table 7.2.3-1). */
    private static final double[] CQI_EFFICIENCY = {
        0, 0.1523, 0.2344, 0.3770, 0.6016, 0.8770, 1.1758, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234,
        5.1152, 5.5547
    };

    /** The data elements of an RB, less three control symbols and two ports' pilots, or less the uplink's two pilots. */
    private static final int DOWNLINK_ELEMENTS = 120;

    private static final int UPLINK_ELEMENTS = 144;

    private static final int MAX_DOWNLINK = 28;

    /** The last with 16QAM, which every UE can send. */
    private static final int MAX_UPLINK = 20;

    /** The share of Shannon's capacity that a PUSCH is taken to reach. Our own choice. */
    private static final double SHARE_OF_CAPACITY = 0.6;

    /** It leaves room for the CRC and a report below the rate of 0.93, where decoding may be skipped (TS 36.213 7.1.7). */
    private static final double MAX_CODE_RATE = 0.88;

    private Mcs() {}

    /** The highest uplink MCS that an SNR for each resource element bears, or 0. */
    public static int uplink(double snrDb) {
        return uplink(snrDb, REFERENCE_RBS, REFERENCE_RBS * UPLINK_ELEMENTS, false);
    }

    /** As above, for a PUSCH of some RBs that hold {@code symbols} modulation symbols. */
    static int uplink(double snrDb, int rbCount, int symbols, boolean with64Qam) {
        double capacity = StrictMath.log1p(StrictMath.pow(10, snrDb / 10)) / StrictMath.log(2);
        return highest(
                with64Qam ? PuschGrant.MAX_MCS : MAX_UPLINK,
                mcs -> UplinkMcs.blockBits(mcs, rbCount)
                        <= symbols
                                * Math.min(
                                        SHARE_OF_CAPACITY * capacity,
                                        MAX_CODE_RATE * UplinkMcs.modulationBits(mcs, with64Qam)));
    }

    /** What one RB of ten carries in a subframe (TS 36.213 Table 8.6.1-1). {@link UplinkMcs#blockBits} is exact for any width. */
    public static double uplinkBitsPerRb(int mcs) {
        return (double) UplinkMcs.blockBits(mcs, REFERENCE_RBS) / REFERENCE_RBS;
    }

    /** The highest downlink MCS that is no more efficient than a CQI, or 0. */
    static int downlink(int cqi) {
        return highest(MAX_DOWNLINK, mcs -> downlinkBitsPerRb(mcs) <= CQI_EFFICIENCY[cqi] * DOWNLINK_ELEMENTS);
    }

    /** The size of a downlink block on one layer (TS 36.213 Table 7.1.7.1-1). */
    static int downlinkBits(int mcs, int rbCount) {
        return TransportBlockSize.bits(mcs - (mcs > 9 ? 1 : 0) - (mcs > 16 ? 1 : 0), rbCount);
    }

    /** What one RB of ten carries on one layer in a subframe. */
    static double downlinkBitsPerRb(int mcs) {
        return (double) downlinkBits(mcs, REFERENCE_RBS) / REFERENCE_RBS;
    }

    private static int highest(int maxMcs, IntPredicate isBorne) {
        int mcs = maxMcs;
        while (mcs > 0 && !isBorne.test(mcs)) {
            mcs--;
        }
        return mcs;
    }
}
