package io.cazac.mac.allocate;

import io.cazac.phy.internal.Ranges;
import java.util.function.IntToDoubleFunction;

/** Chooses modulation and coding schemes, and says how much each carries. */
public final class Mcs {
    /** The column of TS 36.213 Table 7.1.7.2.1-1 for 10 RBs, by I-TBS. Other widths are taken in proportion. */
    private static final int[] BITS_IN_TEN_RBS = {
        256, 344, 424, 568, 696, 872, 1032, 1224, 1384, 1544, 1736, 2024, 2280, 2536, 2856, 3112, 3240, 3624, 4008,
        4264, 4584, 4968, 5352, 5736, 5992, 6200, 7480
    };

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

    private Mcs() {}

    /** The highest uplink MCS that an SNR for each resource element bears, or 0. */
    public static int uplink(double snrDb) {
        double capacity = StrictMath.log1p(StrictMath.pow(10, snrDb / 10)) / StrictMath.log(2);
        return highest(MAX_UPLINK, Mcs::uplinkBitsPerRb, SHARE_OF_CAPACITY * capacity * UPLINK_ELEMENTS);
    }

    /** What one RB carries in a subframe (TS 36.213 Table 8.6.1-1). */
    public static double uplinkBitsPerRb(int mcs) {
        Ranges.check("mcs", mcs, 0, MAX_UPLINK);
        return BITS_IN_TEN_RBS[mcs > 10 ? mcs - 1 : mcs] / 10.0;
    }

    /** The highest downlink MCS that is no more efficient than a CQI, or 0. */
    static int downlink(int cqi) {
        return highest(MAX_DOWNLINK, Mcs::downlinkBitsPerRb, CQI_EFFICIENCY[cqi] * DOWNLINK_ELEMENTS);
    }

    /** What one RB carries on one layer in a subframe (TS 36.213 Table 7.1.7.1-1). */
    static double downlinkBitsPerRb(int mcs) {
        return BITS_IN_TEN_RBS[mcs - (mcs > 9 ? 1 : 0) - (mcs > 16 ? 1 : 0)] / 10.0;
    }

    private static int highest(int maxMcs, IntToDoubleFunction bitsPerRb, double limit) {
        int mcs = maxMcs;
        while (mcs > 0 && bitsPerRb.applyAsDouble(mcs) > limit) {
            mcs--;
        }
        return mcs;
    }
}
