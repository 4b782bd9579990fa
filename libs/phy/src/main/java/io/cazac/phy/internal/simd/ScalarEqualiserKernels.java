package io.cazac.phy.internal.simd;

import java.util.Arrays;

/** The reference for {@link VectorEqualiserKernels}. An instance serves one thread. */
final class ScalarEqualiserKernels implements EqualiserKernels {
    private final float[] lanes = new float[LANES];

    @Override
    public void match(float[] channel, float a, float b, float[] received, float[] sums, int width) {
        for (int k = 0; k < width; k++) {
            float hr = channel[k] * a + channel[2 * width + k] * b;
            float hi = channel[width + k] * a + channel[3 * width + k] * b;
            float yr = received[k];
            float yi = received[width + k];
            sums[k] += hr * yr + hi * yi;
            sums[width + k] += hr * yi - hi * yr;
            sums[2 * width + k] += hr * hr + hi * hi;
        }
    }

    @Override
    public float divide(float[] sums, float noise, int width) {
        Arrays.fill(lanes, 0);
        for (int k = 0; k < width; k++) {
            float power = sums[2 * width + k];
            float inverse = 1 / (power + noise);
            sums[k] *= inverse;
            sums[width + k] *= inverse;
            lanes[k % LANES] += power * inverse;
        }
        return total(lanes);
    }

    static float total(float[] lanes) {
        float total = 0;
        for (float lane : lanes) {
            total += lane;
        }
        return total;
    }

    @Override
    public void multiply(float[] re, float[] im, int count, float[] factorsRe, float[] factorsIm, int period) {
        for (int i = 0, f = 0; i < count; i++, f = f + 1 == period ? 0 : f + 1) {
            float xr = re[i];
            re[i] = xr * factorsRe[f] - im[i] * factorsIm[f];
            im[i] = xr * factorsIm[f] + im[i] * factorsRe[f];
        }
    }

    @Override
    public void demap(
            float[] re,
            float[] im,
            int count,
            float first,
            float second,
            float[] gains,
            int period,
            float[] low,
            float[] high) {
        for (int i = 0, g = 0; i < count; i++, g = g + 1 == period ? 0 : g + 1) {
            float gain = gains[g];
            float re2 = first - Math.abs(re[i]);
            float im2 = first - Math.abs(im[i]);
            float re3 = second - Math.abs(re2);
            float im3 = second - Math.abs(im2);
            low[i] = softBit(re[i] * gain) + softBit(im[i] * gain) * 0x1p8f + softBit(re2 * gain) * 0x1p16f;
            high[i] = softBit(im2 * gain) + softBit(re3 * gain) * 0x1p8f + softBit(im3 * gain) * 0x1p16f;
        }
    }

    private static float softBit(float value) {
        return Math.min(Math.max(value, -GREATEST_SOFT_BIT), GREATEST_SOFT_BIT) + ROUNDER - ROUNDER;
    }
}
