package io.cazac.phy.coding;

import io.cazac.phy.internal.Ranges;

/** The sizes of transport blocks (TS 36.213 Table 7.1.7.2.1-1). */
public final class TransportBlockSize {
    static final int MIN_BITS = 16;
    static final int MAX_BITS = 75_376;

    /** Each row is a number of RBs, and then a size for each index. */
    private static final int[][] ROWS = Tables.read("block-sizes.csv");

    private TransportBlockSize() {}

    /** Returns the size, without the CRC, for I_TBS 0 to 26 on 1 to 110 RBs. */
    public static int bits(int tbsIndex, int rbCount) {
        int[] row = ROWS[Ranges.check("the number of RBs", rbCount, 1, ROWS.length) - 1];
        return row[1 + Ranges.check("the TBS index", tbsIndex, 0, row.length - 2)];
    }
}
