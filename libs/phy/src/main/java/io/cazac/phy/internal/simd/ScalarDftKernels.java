package io.cazac.phy.internal.simd;

/** The passes in plain Java: the reference for {@link VectorDftKernels}. */
final class ScalarDftKernels implements DftKernels {
    @Override
    public void radix2(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles) {
        int groups = twiddles.length / 2;
        int part = groups * run;
        for (int group = 0, w = 0; group < groups; group++, w += 2) {
            float w1r = twiddles[w];
            float w1i = twiddles[w + 1];
            for (int n = 0; n < run; n++) {
                int from = group * run + n;
                int to = 2 * group * run + n;
                float a0r = inRe[from];
                float a0i = inIm[from];
                float a1r = inRe[from + part];
                float a1i = inIm[from + part];
                outRe[to] = a0r + a1r;
                outIm[to] = a0i + a1i;
                float yr = a0r - a1r;
                float yi = a0i - a1i;
                outRe[to + run] = yr * w1r - yi * w1i;
                outIm[to + run] = yr * w1i + yi * w1r;
            }
        }
    }

    @Override
    public void radix3(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles) {
        int groups = twiddles.length / 4;
        int part = groups * run;
        for (int group = 0, w = 0; group < groups; group++, w += 4) {
            float w1r = twiddles[w];
            float w1i = twiddles[w + 1];
            float w2r = twiddles[w + 2];
            float w2i = twiddles[w + 3];
            for (int n = 0; n < run; n++) {
                int from = group * run + n;
                int to = 3 * group * run + n;
                float a0r = inRe[from];
                float a0i = inIm[from];
                float a1r = inRe[from + part];
                float a1i = inIm[from + part];
                float a2r = inRe[from + 2 * part];
                float a2i = inIm[from + 2 * part];
                float sumRe = a1r + a2r;
                float sumIm = a1i + a2i;
                float midRe = a0r - sumRe * 0.5f;
                float midIm = a0i - sumIm * 0.5f;
                float sideRe = (a1r - a2r) * SIN_THIRD;
                float sideIm = (a1i - a2i) * SIN_THIRD;
                outRe[to] = a0r + sumRe;
                outIm[to] = a0i + sumIm;
                float yr = midRe + sideIm;
                float yi = midIm - sideRe;
                outRe[to + run] = yr * w1r - yi * w1i;
                outIm[to + run] = yr * w1i + yi * w1r;
                yr = midRe - sideIm;
                yi = midIm + sideRe;
                outRe[to + 2 * run] = yr * w2r - yi * w2i;
                outIm[to + 2 * run] = yr * w2i + yi * w2r;
            }
        }
    }

    @Override
    public void radix4(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles) {
        int groups = twiddles.length / 6;
        int part = groups * run;
        for (int group = 0, w = 0; group < groups; group++, w += 6) {
            float w1r = twiddles[w];
            float w1i = twiddles[w + 1];
            float w2r = twiddles[w + 2];
            float w2i = twiddles[w + 3];
            float w3r = twiddles[w + 4];
            float w3i = twiddles[w + 5];
            for (int n = 0; n < run; n++) {
                int from = group * run + n;
                int to = 4 * group * run + n;
                float a0r = inRe[from];
                float a0i = inIm[from];
                float a1r = inRe[from + part];
                float a1i = inIm[from + part];
                float a2r = inRe[from + 2 * part];
                float a2i = inIm[from + 2 * part];
                float a3r = inRe[from + 3 * part];
                float a3i = inIm[from + 3 * part];
                float s02r = a0r + a2r;
                float s02i = a0i + a2i;
                float d02r = a0r - a2r;
                float d02i = a0i - a2i;
                float s13r = a1r + a3r;
                float s13i = a1i + a3i;
                float d13r = a1r - a3r;
                float d13i = a1i - a3i;
                outRe[to] = s02r + s13r;
                outIm[to] = s02i + s13i;
                float yr = d02r + d13i;
                float yi = d02i - d13r;
                outRe[to + run] = yr * w1r - yi * w1i;
                outIm[to + run] = yr * w1i + yi * w1r;
                yr = s02r - s13r;
                yi = s02i - s13i;
                outRe[to + 2 * run] = yr * w2r - yi * w2i;
                outIm[to + 2 * run] = yr * w2i + yi * w2r;
                yr = d02r - d13i;
                yi = d02i + d13r;
                outRe[to + 3 * run] = yr * w3r - yi * w3i;
                outIm[to + 3 * run] = yr * w3i + yi * w3r;
            }
        }
    }

    @Override
    public void radix5(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles) {
        int groups = twiddles.length / 8;
        int part = groups * run;
        for (int group = 0, w = 0; group < groups; group++, w += 8) {
            float w1r = twiddles[w];
            float w1i = twiddles[w + 1];
            float w2r = twiddles[w + 2];
            float w2i = twiddles[w + 3];
            float w3r = twiddles[w + 4];
            float w3i = twiddles[w + 5];
            float w4r = twiddles[w + 6];
            float w4i = twiddles[w + 7];
            for (int n = 0; n < run; n++) {
                int from = group * run + n;
                int to = 5 * group * run + n;
                float a0r = inRe[from];
                float a0i = inIm[from];
                float a1r = inRe[from + part];
                float a1i = inIm[from + part];
                float a2r = inRe[from + 2 * part];
                float a2i = inIm[from + 2 * part];
                float a3r = inRe[from + 3 * part];
                float a3i = inIm[from + 3 * part];
                float a4r = inRe[from + 4 * part];
                float a4i = inIm[from + 4 * part];
                float s14r = a1r + a4r;
                float s14i = a1i + a4i;
                float d14r = a1r - a4r;
                float d14i = a1i - a4i;
                float s23r = a2r + a3r;
                float s23i = a2i + a3i;
                float d23r = a2r - a3r;
                float d23i = a2i - a3i;
                float mid1r = a0r + s14r * COS_FIFTH + s23r * COS_TWO_FIFTHS;
                float mid1i = a0i + s14i * COS_FIFTH + s23i * COS_TWO_FIFTHS;
                float mid2r = a0r + s14r * COS_TWO_FIFTHS + s23r * COS_FIFTH;
                float mid2i = a0i + s14i * COS_TWO_FIFTHS + s23i * COS_FIFTH;
                float side1r = d14r * SIN_FIFTH + d23r * SIN_TWO_FIFTHS;
                float side1i = d14i * SIN_FIFTH + d23i * SIN_TWO_FIFTHS;
                float side2r = d14r * SIN_TWO_FIFTHS - d23r * SIN_FIFTH;
                float side2i = d14i * SIN_TWO_FIFTHS - d23i * SIN_FIFTH;
                float yr = mid1r + side1i;
                float yi = mid1i - side1r;
                float b1r = yr * w1r - yi * w1i;
                float b1i = yr * w1i + yi * w1r;
                yr = mid2r + side2i;
                yi = mid2i - side2r;
                float b2r = yr * w2r - yi * w2i;
                float b2i = yr * w2i + yi * w2r;
                yr = mid2r - side2i;
                yi = mid2i + side2r;
                float b3r = yr * w3r - yi * w3i;
                float b3i = yr * w3i + yi * w3r;
                yr = mid1r - side1i;
                yi = mid1i + side1r;
                float b4r = yr * w4r - yi * w4i;
                float b4i = yr * w4i + yi * w4r;
                outRe[to] = a0r + s14r + s23r;
                outIm[to] = a0i + s14i + s23i;
                outRe[to + run] = b1r;
                outIm[to + run] = b1i;
                outRe[to + 2 * run] = b2r;
                outIm[to + 2 * run] = b2i;
                outRe[to + 3 * run] = b3r;
                outIm[to + 3 * run] = b3i;
                outRe[to + 4 * run] = b4r;
                outIm[to + 4 * run] = b4i;
            }
        }
    }
}
