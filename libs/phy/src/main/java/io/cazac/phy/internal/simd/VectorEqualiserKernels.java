package io.cazac.phy.internal.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin. An instance serves one thread. */
final class VectorEqualiserKernels implements EqualiserKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_256;

    private final float[] lanes = new float[LANES];

    private VectorEqualiserKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static EqualiserKernels create() {
        return new VectorEqualiserKernels();
    }

    @Override
    public void match(float[] channel, float a, float b, float[] received, float[] sums, int width) {
        for (int k = 0; k < width; k += LANES) {
            var hr = FloatVector.fromArray(SPECIES, channel, k)
                    .mul(a)
                    .add(FloatVector.fromArray(SPECIES, channel, 2 * width + k).mul(b));
            var hi = FloatVector.fromArray(SPECIES, channel, width + k)
                    .mul(a)
                    .add(FloatVector.fromArray(SPECIES, channel, 3 * width + k).mul(b));
            var yr = FloatVector.fromArray(SPECIES, received, k);
            var yi = FloatVector.fromArray(SPECIES, received, width + k);
            var sumRe = FloatVector.fromArray(SPECIES, sums, k);
            var sumIm = FloatVector.fromArray(SPECIES, sums, width + k);
            var power = FloatVector.fromArray(SPECIES, sums, 2 * width + k);
            sumRe.add(hr.mul(yr).add(hi.mul(yi))).intoArray(sums, k);
            sumIm.add(hr.mul(yi).sub(hi.mul(yr))).intoArray(sums, width + k);
            power.add(hr.mul(hr).add(hi.mul(hi))).intoArray(sums, 2 * width + k);
        }
    }

    @Override
    public float divide(float[] sums, float noise, int width) {
        var one = FloatVector.broadcast(SPECIES, 1f);
        var total = FloatVector.zero(SPECIES);
        for (int k = 0; k < width; k += LANES) {
            var power = FloatVector.fromArray(SPECIES, sums, 2 * width + k);
            var inverse = one.div(power.add(noise));
            FloatVector.fromArray(SPECIES, sums, k).mul(inverse).intoArray(sums, k);
            FloatVector.fromArray(SPECIES, sums, width + k).mul(inverse).intoArray(sums, width + k);
            total = total.add(power.mul(inverse));
        }
        total.intoArray(lanes, 0);
        return ScalarEqualiserKernels.total(lanes);
    }

    @Override
    public void multiply(float[] re, float[] im, int count, float[] factorsRe, float[] factorsIm, int period) {
        for (int i = 0, f = 0; i < count; i += LANES, f = f + LANES == period ? 0 : f + LANES) {
            var xr = FloatVector.fromArray(SPECIES, re, i);
            var xi = FloatVector.fromArray(SPECIES, im, i);
            var wr = FloatVector.fromArray(SPECIES, factorsRe, f);
            var wi = FloatVector.fromArray(SPECIES, factorsIm, f);
            xr.mul(wr).sub(xi.mul(wi)).intoArray(re, i);
            xr.mul(wi).add(xi.mul(wr)).intoArray(im, i);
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
        var firsts = FloatVector.broadcast(SPECIES, first);
        var seconds = FloatVector.broadcast(SPECIES, second);
        var rounder = FloatVector.broadcast(SPECIES, ROUNDER);
        var least = FloatVector.broadcast(SPECIES, -GREATEST_SOFT_BIT);
        var most = FloatVector.broadcast(SPECIES, GREATEST_SOFT_BIT);
        for (int i = 0, g = 0; i < count; i += LANES, g = g + LANES == period ? 0 : g + LANES) {
            var gain = FloatVector.fromArray(SPECIES, gains, g);
            var re1 = FloatVector.fromArray(SPECIES, re, i);
            var im1 = FloatVector.fromArray(SPECIES, im, i);
            var re2 = firsts.sub(re1.abs());
            var im2 = firsts.sub(im1.abs());
            var re3 = seconds.sub(re2.abs());
            var im3 = seconds.sub(im2.abs());
            var bit0 = re1.mul(gain).max(least).min(most).add(rounder).sub(rounder);
            var bit1 = im1.mul(gain).max(least).min(most).add(rounder).sub(rounder);
            var bit2 = re2.mul(gain).max(least).min(most).add(rounder).sub(rounder);
            var bit3 = im2.mul(gain).max(least).min(most).add(rounder).sub(rounder);
            var bit4 = re3.mul(gain).max(least).min(most).add(rounder).sub(rounder);
            var bit5 = im3.mul(gain).max(least).min(most).add(rounder).sub(rounder);
            var lows = bit0.add(bit1.mul(0x1p8f)).add(bit2.mul(0x1p16f));
            var highs = bit3.add(bit4.mul(0x1p8f)).add(bit5.mul(0x1p16f));
            lows.intoArray(low, i);
            highs.intoArray(high, i);
        }
    }
}
