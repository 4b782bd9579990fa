package io.cazac.mac.pusch;

import io.cazac.mac.occasion.PuschGrant;
import io.cazac.phy.coding.TransportBlockSize;
import io.cazac.phy.internal.Ranges;

/** TS 36.213 Table 8.6.1-1, for I-MCS 0 to 28. */
public final class UplinkMcs {
    private static final int LAST_QPSK = 10;
    private static final int LAST_16QAM = 20;

    private UplinkMcs() {}

    /** Returns Qm. Without 64QAM the highest schemes use 16QAM, and keep their block size. */
    public static int modulationBits(int mcs, boolean with64Qam) {
        return mcs <= LAST_QPSK ? 2 : mcs <= LAST_16QAM || !with64Qam ? 4 : 6;
    }

    /** Returns the size of the transport block. */
    public static int blockBits(int mcs, int rbCount) {
        Ranges.check("mcs", mcs, 0, PuschGrant.MAX_MCS);
        return TransportBlockSize.bits(mcs - (mcs > LAST_QPSK ? 1 : 0) - (mcs > LAST_16QAM ? 1 : 0), rbCount);
    }
}
