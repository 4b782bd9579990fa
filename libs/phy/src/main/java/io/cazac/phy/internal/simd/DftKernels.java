package io.cazac.phy.internal.simd;

/**
 * The passes of {@link BatchDft}: Stockham's decimation in frequency, from one pair of arrays to another. With G groups, run
 * r g + j of the output is twiddle j of group g times bin j of the r-point DFT of the input's runs g, g + G, g + 2 G and so on. The
 * twiddles are pairs of real and imaginary part, r - 1 pairs for each group.
 */
interface DftKernels {
    int LANES = 8;
    float SIN_THIRD = FftKernels.SIN_THIRD;
    float COS_FIFTH = 0.309017f;
    float SIN_FIFTH = 0.95105654f;
    float COS_TWO_FIFTHS = -0.809017f;
    float SIN_TWO_FIFTHS = 0.58778524f;

    void radix2(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles);

    void radix3(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles);

    void radix4(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles);

    void radix5(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles);
}
