package io.cazac.phy.internal.simd;

import static io.cazac.phy.internal.simd.TurboKernels.LANES;

/** A permutation of values in rows of {@link TurboKernels#LANES}, in which each row takes all its values from one row. */
public final class RowPermutation {
    /** For each row, the index of its source row's first value. */
    final int[] sourceStarts;

    /** For each value, its lane in the source row. */
    final short[] sourceLanes;

    /** Starts with every value left in its lane. */
    public RowPermutation(int rows) {
        sourceStarts = new int[rows];
        sourceLanes = new short[rows * LANES];
        for (int i = 0; i < sourceLanes.length; i++) {
            sourceLanes[i] = (short) (i % LANES);
        }
    }

    /** Makes the value at index {@code to} come from index {@code from}. */
    public void set(int to, int from) {
        sourceStarts[to / LANES] = from - from % LANES;
        sourceLanes[to] = (short) (from % LANES);
    }
}
