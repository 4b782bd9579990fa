package io.cazac.phy.internal.simd;

/**
 * The inner loops of the PUSCH's equaliser and demapper. Each works on whole vectors, so arrays reach to the next multiple of
 * {@link #LANES}. The twins agree to the bit.
 */
public interface EqualiserKernels {
    int LANES = 8;

    /** Adding this to a small float rounds it, and leaves the integer in the low bits. Java 17 has no fast vector cast. */
    float ROUNDER = 0x1.8p23f;

    int LEAST_SOFT_BITS = Float.floatToRawIntBits(ROUNDER - Byte.MAX_VALUE);
    int GREATEST_SOFT_BITS = Float.floatToRawIntBits(ROUNDER + Byte.MAX_VALUE);

    /** Returns the fastest twin that this JVM can run. */
    static EqualiserKernels best() {
        return Simd.enabled() ? VectorEqualiserKernels.create() : new ScalarEqualiserKernels();
    }

    /**
     * Adds one antenna to a matched filter. With the channel h = a u + b v, it adds conj(h) y to the first two rows of the sums and
     * |h|^2 to the third. All rows have the given width.
     *
     * @param channel the real and imaginary parts of u, then those of v
     * @param received the real and imaginary parts of y
     */
    void match(float[] channel, float a, float b, float[] received, float[] sums, int width);

    /** Divides the first two rows of the sums by the third plus the noise, and returns the total of the third, divided alike. */
    float divide(float[] sums, float noise, int width);

    /** Multiplies values by factors that repeat. The period is a multiple of {@link #LANES}. */
    void multiply(float[] re, float[] im, int count, float[] factorsRe, float[] factorsIm, int period);

    /**
     * Gives the soft bits of square QAM, three for each value x of an axis: with x1 = x, x2 = first - |x1| and x3 = second - |x2|,
     * they are x1, x2 and x3 times the gain, rounded and saturated. The real part's go to bytes 0 and 2 of {@code low} and byte 0 of
     * {@code high}, and the imaginary part's to the bytes above these. The gains repeat as the factors of {@link #multiply} do.
     */
    void demap(
            float[] re,
            float[] im,
            int count,
            float first,
            float second,
            float[] gains,
            int period,
            int[] low,
            int[] high);
}
