package io.cazac.phy.internal.simd;

import static io.cazac.phy.internal.simd.FftPlan.ROW;

/** The FFT's inner loops in plain Java: the reference for {@link VectorFftKernels}. */
final class ScalarFftKernels implements FftKernels {
    @Override
    public void loadInt8(byte[] samples, int offset, float[] re, float[] im) {
        for (int n = 0; n < re.length / 2; n++) {
            int a = offset + 2 * n;
            int b = a + re.length;
            float ar = samples[a] << 16;
            float ai = samples[a + 1] << 16;
            float br = samples[b] << 16;
            float bi = samples[b + 1] << 16;
            firstPass(ar, ai, br, bi, re, im, n);
        }
    }

    @Override
    public void loadInt16(byte[] samples, int offset, float[] re, float[] im) {
        for (int n = 0; n < re.length / 2; n++) {
            int a = offset + 4 * n;
            int b = a + 2 * re.length;
            float ar = LittleEndian.getShort(samples, a) << 16;
            float ai = LittleEndian.getShort(samples, a + 2) << 16;
            float br = LittleEndian.getShort(samples, b) << 16;
            float bi = LittleEndian.getShort(samples, b + 2) << 16;
            firstPass(ar, ai, br, bi, re, im, n);
        }
    }

    @Override
    public void loadFloat32(byte[] samples, int offset, float[] re, float[] im) {
        for (int n = 0; n < re.length / 2; n++) {
            int a = offset + 8 * n;
            int b = a + 4 * re.length;
            float ar = LittleEndian.getUsableFloat(samples, a);
            float ai = LittleEndian.getUsableFloat(samples, a + 4);
            float br = LittleEndian.getUsableFloat(samples, b);
            float bi = LittleEndian.getUsableFloat(samples, b + 4);
            firstPass(ar, ai, br, bi, re, im, n);
        }
    }

    static void firstPass(float ar, float ai, float br, float bi, float[] re, float[] im, int n) {
        int half = re.length / 2;
        re[n] = ar + bi;
        im[n] = ai - br;
        re[n + half] = ar - bi;
        im[n + half] = ai + br;
    }

    @Override
    public void radix2(float[] re, float[] im, int span, float[] twiddles) {
        for (int start = 0, w = 0; start < re.length; start += 2 * span, w += 2) {
            for (int a = start; a < start + span; a++) {
                int b = a + span;
                float br = re[b] * twiddles[w] - im[b] * twiddles[w + 1];
                float bi = re[b] * twiddles[w + 1] + im[b] * twiddles[w];
                re[b] = re[a] - br;
                im[b] = im[a] - bi;
                re[a] += br;
                im[a] += bi;
            }
        }
    }

    @Override
    public void radix3(float[] re, float[] im, int span, float[] twiddles) {
        for (int start = 0, w = 0; start < re.length; start += 3 * span, w += 4) {
            for (int a = start; a < start + span; a++) {
                int b = a + span;
                int c = b + span;
                float br = re[b] * twiddles[w] - im[b] * twiddles[w + 1];
                float bi = re[b] * twiddles[w + 1] + im[b] * twiddles[w];
                float cr = re[c] * twiddles[w + 2] - im[c] * twiddles[w + 3];
                float ci = re[c] * twiddles[w + 3] + im[c] * twiddles[w + 2];
                float midRe = re[a] - (br + cr) * 0.5f;
                float midIm = im[a] - (bi + ci) * 0.5f;
                float sideRe = (bi - ci) * SIN_THIRD;
                float sideIm = (cr - br) * SIN_THIRD;
                re[a] += br + cr;
                im[a] += bi + ci;
                re[b] = midRe + sideRe;
                im[b] = midIm + sideIm;
                re[c] = midRe - sideRe;
                im[c] = midIm - sideIm;
            }
        }
    }

    @Override
    public void radix4(float[] re, float[] im, int span, float[] twiddles) {
        for (int start = 0, w = 0; start < re.length; start += 4 * span, w += 6) {
            for (int a = start; a < start + span; a++) {
                int b = a + span;
                int c = b + span;
                int d = c + span;
                float ar = re[a];
                float ai = im[a];
                float br = re[b] * twiddles[w] - im[b] * twiddles[w + 1];
                float bi = re[b] * twiddles[w + 1] + im[b] * twiddles[w];
                float cr = re[c] * twiddles[w + 2] - im[c] * twiddles[w + 3];
                float ci = re[c] * twiddles[w + 3] + im[c] * twiddles[w + 2];
                float dr = re[d] * twiddles[w + 4] - im[d] * twiddles[w + 5];
                float di = re[d] * twiddles[w + 5] + im[d] * twiddles[w + 4];
                re[a] = (ar + cr) + (br + dr);
                im[a] = (ai + ci) + (bi + di);
                re[b] = (ar - cr) + (bi - di);
                im[b] = (ai - ci) - (br - dr);
                re[c] = (ar + cr) - (br + dr);
                im[c] = (ai + ci) - (bi + di);
                re[d] = (ar - cr) - (bi - di);
                im[d] = (ai - ci) + (br - dr);
            }
        }
    }

    @Override
    public void weigh(float[] re, float[] im, FftPlan plan, int first, int count, float[] termsRe, float[] termsIm) {
        float[] weights = plan.weights;
        for (int bin = 0; bin < count; bin++) {
            int row = plan.rowStarts[first + bin];
            for (int n = 0; n < GROUP; n++) {
                int a = row + n;
                int b = a + GROUP;
                int wa = 2 * ROW * (first + bin) + n;
                int wb = wa + GROUP;
                float ar = re[a] * weights[wa] - im[a] * weights[wa + ROW];
                float ai = re[a] * weights[wa + ROW] + im[a] * weights[wa];
                float br = re[b] * weights[wb] - im[b] * weights[wb + ROW];
                float bi = re[b] * weights[wb + ROW] + im[b] * weights[wb];
                termsRe[GROUP * bin + n] = ar + br;
                termsIm[GROUP * bin + n] = ai + bi;
            }
        }
    }

    @Override
    public void sum(float[] terms, int count, float gain, float[] leak, int first, float[] out, int offset) {
        for (int bin = 0; bin < count; bin++) {
            int t = GROUP * bin;
            float even = (terms[t] + terms[t + 4]) + (terms[t + 2] + terms[t + 6]);
            float odd = (terms[t + 1] + terms[t + 5]) + (terms[t + 3] + terms[t + 7]);
            out[offset + bin] = (even + odd) * gain - leak[first + bin];
        }
    }

    @Override
    public void weighTiles(
            float[] rows, int firstRow, float[] weights, int firstWeight, int tiles, float[] terms, int firstTerm) {
        for (int tile = 0; tile < tiles; tile++) {
            for (int lane = 0; lane < GROUP; lane++) {
                int x = firstRow + TILE * tile + lane;
                int w = firstWeight + TILE * tile + lane;
                int t = firstTerm + 2 * GROUP * tile + lane;
                terms[t] = (productRe(rows, x, weights, w, 0) + productRe(rows, x, weights, w, 2))
                        + (productRe(rows, x, weights, w, 1) + productRe(rows, x, weights, w, 3));
                terms[t + GROUP] = (productIm(rows, x, weights, w, 0) + productIm(rows, x, weights, w, 2))
                        + (productIm(rows, x, weights, w, 1) + productIm(rows, x, weights, w, 3));
            }
        }
    }

    private static float productRe(float[] rows, int x, float[] weights, int w, int element) {
        int at = 2 * GROUP * element;
        return rows[x + at] * weights[w + at] - rows[x + at + GROUP] * weights[w + at + GROUP];
    }

    private static float productIm(float[] rows, int x, float[] weights, int w, int element) {
        int at = 2 * GROUP * element;
        return rows[x + at] * weights[w + at + GROUP] + rows[x + at + GROUP] * weights[w + at];
    }

    @Override
    public void sumTiles(float[] terms, int tiles, int part, float gain, float[] leak, float[] out, int first) {
        int quarter = terms.length / 4;
        for (int n = 0; n < GROUP * tiles; n++) {
            int t = GROUP * (2 * (n / GROUP) + part) + n % GROUP;
            float even = terms[t] + terms[t + 2 * quarter];
            float odd = terms[t + quarter] + terms[t + 3 * quarter];
            out[first + n] = (even + odd) * gain - leak[first + n];
        }
    }
}
