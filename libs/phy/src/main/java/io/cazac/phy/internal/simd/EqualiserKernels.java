package io.cazac.phy.internal.simd;

/**
 * The inner loops of the PUSCH's equaliser and demapper. Each works on whole vectors, so arrays reach to the next multiple of
 * {@link #LANES}. The twins agree to the bit.
 */
public interface EqualiserKernels {
    int LANES = 8;

    /** Adding this to a small float, and taking it off again, rounds it. */
    float ROUNDER = 0x1.8p23f;

    float GREATEST_SOFT_BIT = Byte.MAX_VALUE;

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
     * they are x1, x2 and x3 times the gain, rounded and saturated. The gains repeat as the factors of {@link #multiply} do.
     *
     * <p>A symbol's six soft bits, those of its real and imaginary part in turn, are the signed digits to base 256 of {@code low} and
     * then {@code high}. These are floats because, on Java 17, recasting a second type of vector puts the FFT's loads on the heap.
     */
    void demap(
            float[] re,
            float[] im,
            int count,
            float first,
            float second,
            float[] gains,
            int period,
            float[] low,
            float[] high);
}
