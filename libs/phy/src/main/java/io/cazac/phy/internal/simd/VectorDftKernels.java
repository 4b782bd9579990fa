package io.cazac.phy.internal.simd;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.SUB;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector twin. In place of a scalar tail, a run's last vector spills into the next run. It is done first, so what it spills is
 * overwritten. The size of these loops matters to the JIT, as in {@link VectorFftKernels}: radix 4 stays under its limit, and radix 5
 * passes it before the first store.
 */
final class VectorDftKernels implements DftKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_256;

    private VectorDftKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static DftKernels create() {
        return new VectorDftKernels();
    }

    @Override
    public void radix2(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles) {
        int groups = twiddles.length / 2;
        int part = groups * run;
        for (int group = 0, w = 0; group < groups; group++, w += 2) {
            var w1r = FloatVector.broadcast(SPECIES, twiddles[w]);
            var w1i = FloatVector.broadcast(SPECIES, twiddles[w + 1]);
            for (int n = (run - 1) & -LANES; n >= 0; n -= LANES) {
                int from = group * run + n;
                int to = 2 * group * run + n;
                var a0r = FloatVector.fromArray(SPECIES, inRe, from);
                var a0i = FloatVector.fromArray(SPECIES, inIm, from);
                var a1r = FloatVector.fromArray(SPECIES, inRe, from + part);
                var a1i = FloatVector.fromArray(SPECIES, inIm, from + part);
                a0r.add(a1r).intoArray(outRe, to);
                a0i.add(a1i).intoArray(outIm, to);
                var yr = a0r.sub(a1r);
                var yi = a0i.sub(a1i);
                yr.mul(w1r).sub(yi.mul(w1i)).intoArray(outRe, to + run);
                yr.mul(w1i).add(yi.mul(w1r)).intoArray(outIm, to + run);
            }
        }
    }

    @Override
    public void radix3(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles) {
        int groups = twiddles.length / 4;
        int part = groups * run;
        for (int group = 0, w = 0; group < groups; group++, w += 4) {
            var w1r = FloatVector.broadcast(SPECIES, twiddles[w]);
            var w1i = FloatVector.broadcast(SPECIES, twiddles[w + 1]);
            var w2r = FloatVector.broadcast(SPECIES, twiddles[w + 2]);
            var w2i = FloatVector.broadcast(SPECIES, twiddles[w + 3]);
            for (int n = (run - 1) & -LANES; n >= 0; n -= LANES) {
                int from = group * run + n;
                int to = 3 * group * run + n;
                var a0r = FloatVector.fromArray(SPECIES, inRe, from);
                var a0i = FloatVector.fromArray(SPECIES, inIm, from);
                var a1r = FloatVector.fromArray(SPECIES, inRe, from + part);
                var a1i = FloatVector.fromArray(SPECIES, inIm, from + part);
                var a2r = FloatVector.fromArray(SPECIES, inRe, from + 2 * part);
                var a2i = FloatVector.fromArray(SPECIES, inIm, from + 2 * part);
                var sumRe = a1r.add(a2r);
                var sumIm = a1i.add(a2i);
                var midRe = a0r.sub(sumRe.mul(0.5f));
                var midIm = a0i.sub(sumIm.mul(0.5f));
                var sideRe = a1r.sub(a2r).mul(SIN_THIRD);
                var sideIm = a1i.sub(a2i).mul(SIN_THIRD);
                a0r.add(sumRe).intoArray(outRe, to);
                a0i.add(sumIm).intoArray(outIm, to);
                var yr = midRe.add(sideIm);
                var yi = midIm.sub(sideRe);
                yr.mul(w1r).sub(yi.mul(w1i)).intoArray(outRe, to + run);
                yr.mul(w1i).add(yi.mul(w1r)).intoArray(outIm, to + run);
                yr = midRe.sub(sideIm);
                yi = midIm.add(sideRe);
                yr.mul(w2r).sub(yi.mul(w2i)).intoArray(outRe, to + 2 * run);
                yr.mul(w2i).add(yi.mul(w2r)).intoArray(outIm, to + 2 * run);
            }
        }
    }

    @Override
    public void radix4(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles) {
        int groups = twiddles.length / 6;
        int part = groups * run;
        for (int group = 0, w = 0; group < groups; group++, w += 6) {
            var w1r = FloatVector.broadcast(SPECIES, twiddles[w]);
            var w1i = FloatVector.broadcast(SPECIES, twiddles[w + 1]);
            var w2r = FloatVector.broadcast(SPECIES, twiddles[w + 2]);
            var w2i = FloatVector.broadcast(SPECIES, twiddles[w + 3]);
            var w3r = FloatVector.broadcast(SPECIES, twiddles[w + 4]);
            var w3i = FloatVector.broadcast(SPECIES, twiddles[w + 5]);
            for (int n = (run - 1) & -LANES; n >= 0; n -= LANES) {
                int from = group * run + n;
                int to = 4 * group * run + n;
                var a0r = FloatVector.fromArray(SPECIES, inRe, from);
                var a0i = FloatVector.fromArray(SPECIES, inIm, from);
                var a1r = FloatVector.fromArray(SPECIES, inRe, from + part);
                var a1i = FloatVector.fromArray(SPECIES, inIm, from + part);
                var a2r = FloatVector.fromArray(SPECIES, inRe, from + 2 * part);
                var a2i = FloatVector.fromArray(SPECIES, inIm, from + 2 * part);
                var a3r = FloatVector.fromArray(SPECIES, inRe, from + 3 * part);
                var a3i = FloatVector.fromArray(SPECIES, inIm, from + 3 * part);
                var s02r = a0r.lanewise(ADD, a2r);
                var s02i = a0i.lanewise(ADD, a2i);
                var d02r = a0r.lanewise(SUB, a2r);
                var d02i = a0i.lanewise(SUB, a2i);
                var s13r = a1r.lanewise(ADD, a3r);
                var s13i = a1i.lanewise(ADD, a3i);
                var d13r = a1r.lanewise(SUB, a3r);
                var d13i = a1i.lanewise(SUB, a3i);
                s02r.lanewise(ADD, s13r).intoArray(outRe, to);
                s02i.lanewise(ADD, s13i).intoArray(outIm, to);
                var yr = d02r.lanewise(ADD, d13i);
                var yi = d02i.lanewise(SUB, d13r);
                yr.lanewise(MUL, w1r).lanewise(SUB, yi.lanewise(MUL, w1i)).intoArray(outRe, to + run);
                yr.lanewise(MUL, w1i).lanewise(ADD, yi.lanewise(MUL, w1r)).intoArray(outIm, to + run);
                yr = s02r.lanewise(SUB, s13r);
                yi = s02i.lanewise(SUB, s13i);
                yr.lanewise(MUL, w2r).lanewise(SUB, yi.lanewise(MUL, w2i)).intoArray(outRe, to + 2 * run);
                yr.lanewise(MUL, w2i).lanewise(ADD, yi.lanewise(MUL, w2r)).intoArray(outIm, to + 2 * run);
                yr = d02r.lanewise(SUB, d13i);
                yi = d02i.lanewise(ADD, d13r);
                yr.lanewise(MUL, w3r).lanewise(SUB, yi.lanewise(MUL, w3i)).intoArray(outRe, to + 3 * run);
                yr.lanewise(MUL, w3i).lanewise(ADD, yi.lanewise(MUL, w3r)).intoArray(outIm, to + 3 * run);
            }
        }
    }

    @Override
    public void radix5(float[] inRe, float[] inIm, float[] outRe, float[] outIm, int run, float[] twiddles) {
        int groups = twiddles.length / 8;
        int part = groups * run;
        for (int group = 0, w = 0; group < groups; group++, w += 8) {
            var w1r = FloatVector.broadcast(SPECIES, twiddles[w]);
            var w1i = FloatVector.broadcast(SPECIES, twiddles[w + 1]);
            var w2r = FloatVector.broadcast(SPECIES, twiddles[w + 2]);
            var w2i = FloatVector.broadcast(SPECIES, twiddles[w + 3]);
            var w3r = FloatVector.broadcast(SPECIES, twiddles[w + 4]);
            var w3i = FloatVector.broadcast(SPECIES, twiddles[w + 5]);
            var w4r = FloatVector.broadcast(SPECIES, twiddles[w + 6]);
            var w4i = FloatVector.broadcast(SPECIES, twiddles[w + 7]);
            for (int n = (run - 1) & -LANES; n >= 0; n -= LANES) {
                int from = group * run + n;
                int to = 5 * group * run + n;
                var a0r = FloatVector.fromArray(SPECIES, inRe, from);
                var a0i = FloatVector.fromArray(SPECIES, inIm, from);
                var a1r = FloatVector.fromArray(SPECIES, inRe, from + part);
                var a1i = FloatVector.fromArray(SPECIES, inIm, from + part);
                var a2r = FloatVector.fromArray(SPECIES, inRe, from + 2 * part);
                var a2i = FloatVector.fromArray(SPECIES, inIm, from + 2 * part);
                var a3r = FloatVector.fromArray(SPECIES, inRe, from + 3 * part);
                var a3i = FloatVector.fromArray(SPECIES, inIm, from + 3 * part);
                var a4r = FloatVector.fromArray(SPECIES, inRe, from + 4 * part);
                var a4i = FloatVector.fromArray(SPECIES, inIm, from + 4 * part);
                var s14r = a1r.add(a4r);
                var s14i = a1i.add(a4i);
                var d14r = a1r.sub(a4r);
                var d14i = a1i.sub(a4i);
                var s23r = a2r.add(a3r);
                var s23i = a2i.add(a3i);
                var d23r = a2r.sub(a3r);
                var d23i = a2i.sub(a3i);
                var mid1r = a0r.add(s14r.mul(COS_FIFTH)).add(s23r.mul(COS_TWO_FIFTHS));
                var mid1i = a0i.add(s14i.mul(COS_FIFTH)).add(s23i.mul(COS_TWO_FIFTHS));
                var mid2r = a0r.add(s14r.mul(COS_TWO_FIFTHS)).add(s23r.mul(COS_FIFTH));
                var mid2i = a0i.add(s14i.mul(COS_TWO_FIFTHS)).add(s23i.mul(COS_FIFTH));
                var side1r = d14r.mul(SIN_FIFTH).add(d23r.mul(SIN_TWO_FIFTHS));
                var side1i = d14i.mul(SIN_FIFTH).add(d23i.mul(SIN_TWO_FIFTHS));
                var side2r = d14r.mul(SIN_TWO_FIFTHS).sub(d23r.mul(SIN_FIFTH));
                var side2i = d14i.mul(SIN_TWO_FIFTHS).sub(d23i.mul(SIN_FIFTH));
                var yr = mid1r.add(side1i);
                var yi = mid1i.sub(side1r);
                var b1r = yr.mul(w1r).sub(yi.mul(w1i));
                var b1i = yr.mul(w1i).add(yi.mul(w1r));
                yr = mid2r.add(side2i);
                yi = mid2i.sub(side2r);
                var b2r = yr.mul(w2r).sub(yi.mul(w2i));
                var b2i = yr.mul(w2i).add(yi.mul(w2r));
                yr = mid2r.sub(side2i);
                yi = mid2i.add(side2r);
                var b3r = yr.mul(w3r).sub(yi.mul(w3i));
                var b3i = yr.mul(w3i).add(yi.mul(w3r));
                yr = mid1r.sub(side1i);
                yi = mid1i.add(side1r);
                var b4r = yr.mul(w4r).sub(yi.mul(w4i));
                var b4i = yr.mul(w4i).add(yi.mul(w4r));
                a0r.add(s14r).add(s23r).intoArray(outRe, to);
                a0i.add(s14i).add(s23i).intoArray(outIm, to);
                b1r.intoArray(outRe, to + run);
                b1i.intoArray(outIm, to + run);
                b2r.intoArray(outRe, to + 2 * run);
                b2i.intoArray(outIm, to + 2 * run);
                b3r.intoArray(outRe, to + 3 * run);
                b3i.intoArray(outIm, to + 3 * run);
                b4r.intoArray(outRe, to + 4 * run);
                b4i.intoArray(outIm, to + 4 * run);
            }
        }
    }
}
