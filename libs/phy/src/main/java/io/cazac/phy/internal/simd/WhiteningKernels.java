package io.cazac.phy.internal.simd;

/**
 * Solves up to 16 small whitening problems at once, one in each lane. A lane never meets another, so the twins agree to the bit.
 *
 * <p>A problem is a covariance R of 12 by 12, no less than the identity, and a basis B of 12 by 3. Its answer is the upper
 * triangle T with T'T = B' R<sup>-1</sup> B, and the filters F = R<sup>-1</sup> B T<sup>-1</sup>. So F'B = T, and F'RF is the
 * identity. Both fall out of the Cholesky factor of R bordered by B: a matrix of 15 by 15, of which the lower triangle counts.
 */
public interface WhiteningKernels {
    int LANES = 16;
    int SIZE = 12;
    int BORDER = 3;
    int ORDER = SIZE + BORDER;

    /** From one row of the matrix to the next. */
    int ROW = ORDER * LANES;

    /** The least square of T's diagonal: what float arithmetic can tell from 0. */
    float LEAST_RESPONSE = 1e-6f;

    /** Returns the fastest twin that this JVM can run. */
    static WhiteningKernels best() {
        return Simd.enabled() ? VectorWhiteningKernels.create() : new ScalarWhiteningKernels();
    }

    /** Returns where the lanes of one element of the matrix start. */
    static int at(int row, int column) {
        return row * ROW + column * LANES;
    }

    /**
     * Writes R: the identity plus a Hermitian Toeplitz matrix, in the real coordinates of {@link SlotKernels#fold}.
     *
     * @param correlation the lanes of the real parts at lags 0 to 11, and then of the imaginary parts
     */
    void covariance(float[] correlation, float[] matrix, int lanes);

    /**
     * Factors a matrix whose last three rows begin with B'. That leaves T' in the corner, with its diagonal inverted.
     *
     * @param filters gets the lanes of each tap of F, one filter after another
     */
    void solve(float[] matrix, float[] filters, int lanes);
}
