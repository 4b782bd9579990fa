package io.cazac.phy.internal.simd;

/** The plain twin, which defines the results. In a branch's metric, x is for an input of 1 and z for a parity of 1. */
final class ScalarTurboKernels implements TurboKernels {
    @Override
    public void forward(short[] input, short[] parity, int parityStart, short[] alphas, int rows, int lanes) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < lanes; lane++) {
                int x = input[row * LANES + lane];
                int z = parity[parityStart + row * LANES + lane];
                int from = row * METRICS + lane;
                int a1 = alphas[from];
                int a2 = alphas[from + LANES];
                int a3 = alphas[from + 2 * LANES];
                int a4 = alphas[from + 3 * LANES];
                int a5 = alphas[from + 4 * LANES];
                int a6 = alphas[from + 5 * LANES];
                int a7 = alphas[from + 6 * LANES];
                int zero = max(0, a1 + x + z);
                int to = from + METRICS;
                alphas[to] = (short) (max(a2 + x, a3 + z) - zero);
                alphas[to + LANES] = (short) (max(a4 + z, a5 + x) - zero);
                alphas[to + 2 * LANES] = (short) (max(a6 + x + z, a7) - zero);
                alphas[to + 3 * LANES] = (short) (max(x + z, a1) - zero);
                alphas[to + 4 * LANES] = (short) (max(a2 + z, a3 + x) - zero);
                alphas[to + 5 * LANES] = (short) (max(a4 + x, a5 + z) - zero);
                alphas[to + 6 * LANES] = (short) (max(a6, a7 + x + z) - zero);
            }
        }
    }

    @Override
    public void backward(
            short[] input,
            short[] parity,
            int parityStart,
            short[] alphas,
            short[] beta,
            short[] posterior,
            int firstRow,
            int endRow,
            int lanes) {
        for (int row = endRow - 1; row >= firstRow; row--) {
            for (int lane = 0; lane < lanes; lane++) {
                int at = row * LANES + lane;
                posterior[at] = stepBack(input[at], parity[parityStart + at], alphas, row * METRICS + lane, beta, lane);
            }
        }
    }

    /** Takes one lane's metrics a step back, and returns that step's a posteriori value. */
    private static short stepBack(int x, int z, short[] alphas, int from, short[] beta, int lane) {
        int b1 = beta[lane];
        int b2 = beta[lane + LANES];
        int b3 = beta[lane + 2 * LANES];
        int b4 = beta[lane + 3 * LANES];
        int b5 = beta[lane + 4 * LANES];
        int b6 = beta[lane + 5 * LANES];
        int b7 = beta[lane + 6 * LANES];
        int zero = max(0, b4 + x + z);
        beta[lane] = (short) (max(b4, x + z) - zero);
        beta[lane + LANES] = (short) (max(b5 + z, b1 + x) - zero);
        beta[lane + 2 * LANES] = (short) (max(b1 + z, b5 + x) - zero);
        beta[lane + 3 * LANES] = (short) (max(b2 + z, b6 + x) - zero);
        beta[lane + 4 * LANES] = (short) (max(b6 + z, b2 + x) - zero);
        beta[lane + 5 * LANES] = (short) (max(b7, b3 + x + z) - zero);
        beta[lane + 6 * LANES] = (short) (max(b3, b7 + x + z) - zero);

        int a1 = alphas[from];
        int a2 = alphas[from + LANES];
        int a3 = alphas[from + 2 * LANES];
        int a4 = alphas[from + 3 * LANES];
        int a5 = alphas[from + 4 * LANES];
        int a6 = alphas[from + 5 * LANES];
        int a7 = alphas[from + 6 * LANES];
        int bestZero = max(max(0, a1 + b4, a6 + b7, a7 + b3), z + max(a2 + b5, a3 + b1, a4 + b2, a5 + b6));
        int bestOne = x + max(z + max(b4, a1, a6 + b3, a7 + b7), max(a2 + b1, a3 + b5, a4 + b6, a5 + b2));
        return (short) (bestOne - bestZero);
    }

    @Override
    public int extrinsic(short[] posterior, short[] input, short[] systematic, short[] out, int rows, int lanes) {
        int sum = 0;
        for (int start = 0; start < rows * LANES; start += LANES) {
            for (int at = start; at < start + lanes; at++) {
                int extrinsic = Math.max(-MAX_EXTRINSIC, Math.min(MAX_EXTRINSIC, posterior[at] - input[at]));
                out[at] = (short) (systematic[at] + extrinsic - ((extrinsic + 2) >> 2));
                sum += Math.abs(extrinsic);
            }
        }
        return sum;
    }

    @Override
    public void permute(short[] in, RowPermutation permutation, short[] out, int lanes) {
        for (int row = 0; row < permutation.sourceStarts.length; row++) {
            for (int at = row * LANES; at < row * LANES + lanes; at++) {
                out[at] = in[permutation.sourceStarts[row] + permutation.sourceLanes[at]];
            }
        }
    }

    @Override
    public short checksum(short[] values, short[] terms, int rows, int lanes) {
        int sum = 0;
        for (int start = 0; start < rows * LANES; start += LANES) {
            for (int at = start; at < start + lanes; at++) {
                sum ^= terms[at] & ~(values[at] >> 15);
            }
        }
        return (short) sum;
    }

    @Override
    public void decide(short[] values, short[] words, int rows, int lanes) {
        for (int first = 0; first < rows; first += Short.SIZE) {
            for (int lane = 0; lane < lanes; lane++) {
                int word = 0;
                for (int row = first; row < Math.min(rows, first + Short.SIZE); row++) {
                    word = word << 1 | ~values[row * LANES + lane] >>> 31;
                }
                words[first / Short.SIZE * LANES + lane] = (short) word;
            }
        }
    }

    /** The JIT may compile {@link Math#max} to a branch, which noise makes unpredictable. */
    private static int max(int a, int b) {
        int difference = a - b;
        return a - (difference & difference >> 31);
    }

    private static int max(int a, int b, int c, int d) {
        return max(max(a, b), max(c, d));
    }
}
