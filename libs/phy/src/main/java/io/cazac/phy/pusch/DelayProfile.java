package io.cazac.phy.pusch;

/**
 * The channel's power in each cosine coefficient, in units of the noise. It is the likeliest profile that never rises with the
 * distance from the strongest path, which needs no model of the delay spread and follows the SNR by itself.
 */
final class DelayProfile {
    /** The standard deviations of noise that are taken off each level. */
    private static final double MARGIN = 1;

    /** The strongest path is always given some weight, so that a faded subframe still yields its weak soft bits. */
    private static final double LEAST_FIRST_POWER = 0.25;

    private final double[] powers;
    private final double[] runSums;
    private final int[] runLengths;
    private int length;

    DelayProfile(int capacity) {
        powers = new double[capacity];
        runSums = new double[capacity];
        runLengths = new int[capacity];
    }

    /**
     * Fits the profile to some branches of the whitened pilots, by pooling adjacent violators.
     *
     * @param branchStep 1 for all branches, 2 for the first of each antenna
     * @param live how many of those are not silent
     */
    void fit(Pilots pilots, int branchStep, int live) {
        int runs = 0;
        for (int row = 0; row < pilots.channelRows(); row++) {
            double sum = 0;
            for (int branch = 0; branch < pilots.branches(); branch += branchStep) {
                sum += pilots.power(row, branch);
            }
            int count = 1;
            while (runs > 0 && runSums[runs - 1] * count <= sum * runLengths[runs - 1]) {
                runs--;
                sum += runSums[runs];
                count += runLengths[runs];
            }
            runSums[runs] = sum;
            runLengths[runs++] = count;
        }
        length = 0;
        for (int run = 0; run < runs; run++) {
            double samples = (double) runLengths[run] * live;
            double power = runSums[run] / samples - 1 - MARGIN / Math.sqrt(samples);
            if (power <= 0) {
                break;
            }
            for (int n = 0; n < runLengths[run]; n++) {
                powers[length++] = power;
            }
        }
        powers[0] = Math.max(length == 0 ? 0 : powers[0], LEAST_FIRST_POWER);
        length = Math.max(length, 1);
    }

    /** Returns the number of coefficients that have any power. */
    int length() {
        return length;
    }

    double power(int row) {
        return powers[row];
    }

    /** Returns the Wiener gain of a coefficient, which is also the variance of the error that it leaves. */
    double gain(int row) {
        return powers[row] / (powers[row] + 1);
    }
}
