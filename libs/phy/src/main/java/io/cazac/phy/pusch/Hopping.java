package io.cazac.phy.pusch;

/** How a grant makes its PUSCH hop in frequency (TS 36.213 Table 8.4-2). */
public enum Hopping {
    NONE,
    /** Type 1, by half of the RBs that are open to hopping. */
    TYPE_1_HALF,
    /** Type 1, up by a quarter of them. Only in a band of 50 RBs or more. */
    TYPE_1_QUARTER_UP,
    /** Type 1, down by a quarter of them. Only in a band of 50 RBs or more. */
    TYPE_1_QUARTER_DOWN,
    /** By the cell's pattern of sub-bands and mirroring (TS 36.211 5.3.4). */
    TYPE_2
}
