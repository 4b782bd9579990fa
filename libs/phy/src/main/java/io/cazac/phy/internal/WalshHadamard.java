package io.cazac.phy.internal;

/** Correlates with every word of a linear binary code at once. */
public final class WalshHadamard {
    private WalshHadamard() {}

    /**
     * Transforms the first {@code size} values, a power of two, in place, and returns the index of the first greatest. Value m
     * becomes the sum over i of value i, negated if {@code i & m} has odd parity.
     */
    public static int transformToPeak(float[] values, int size) {
        for (int span = 1; span < size; span *= 2) {
            for (int butterfly = 0; butterfly < size / 2; butterfly++) {
                int i = 2 * butterfly - (butterfly & (span - 1));
                float sum = values[i] + values[i + span];
                values[i + span] = values[i] - values[i + span];
                values[i] = sum;
            }
        }
        int best = 0;
        float greatest = values[0];
        for (int i = 1; i < size; i++) {
            if (values[i] > greatest) {
                greatest = values[i];
                best = i;
            }
        }
        return best;
    }
}
