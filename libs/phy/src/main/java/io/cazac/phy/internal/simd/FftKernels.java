package io.cazac.phy.internal.simd;

/**
 * The inner loops of {@link HalfBinFft}. Both implementations round alike, operation by operation.
 * Neither fuses a multiply with an add, which a CPU without the instruction could not afford.
 *
 * <p>The loads also do the first pass: with a and b the two halves of the input, the halves
 * of the output are a - jb and a + jb. Integers are loaded times 65536, which saves a shift.
 */
interface FftKernels {
    /** The bins that are finished together, and the terms that each has before its sum. */
    int GROUP = 8;

    /**
     * A tile holds a group of rows, or of their weights, in the lanes: for the elements n, n + 4, n + 8 and n + 12 in turn, the real
     * parts and the imaginary. The tiles for n = 0 to 3 lie in the four quarters of an array.
     */
    int TILE = 8 * GROUP;

    /** The sine of a third of a turn. */
    float SIN_THIRD = 0.8660254f;

    void loadInt8(byte[] samples, int offset, float[] re, float[] im);

    void loadInt16(byte[] samples, int offset, float[] re, float[] im);

    void loadFloat32(byte[] samples, int offset, float[] re, float[] im);

    void radix2(float[] re, float[] im, int span, float[] twiddles);

    void radix3(float[] re, float[] im, int span, float[] twiddles);

    void radix4(float[] re, float[] im, int span, float[] twiddles);

    /** Weighs the rows of some bins, from an index into the plan's tables, and adds each one's halves. */
    void weigh(float[] re, float[] im, FftPlan plan, int first, int count, float[] termsRe, float[] termsIm);

    /** Adds the 8 terms of each of some groups of bins: those 4 apart first, then 2 apart, then neighbours. Scales each, and takes off its leak. */
    void sum(float[] terms, int count, float gain, float[] leak, int first, float[] out, int offset);

    /** Weighs and adds the four elements of each of some tiles, as {@link #weigh} and the first step of {@link #sum} do. */
    void weighTiles(
            float[] rows, int firstRow, float[] weights, int firstWeight, int tiles, float[] terms, int firstTerm);

    /** Does the rest of {@link #sum}, on the real parts (0) or the imaginary (1) of the terms in the four quarters of an array. */
    void sumTiles(float[] terms, int tiles, int part, float gain, float[] leak, float[] out, int first);
}
