package io.cazac.phy.internal.simd;

import static io.cazac.phy.internal.simd.FftPlan.ROW;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.SUB;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The FFT's inner loops on the Vector API.
 *
 * <p>No vector crosses a method boundary, at the price of some repetition: where the JIT declines
 * to inline a helper, it puts the helper's vectors on the heap. The longest loops call {@code lanewise}, which keeps them under
 * the size at which Java 17 defers inlining; a store that straddles that size puts its vector on the heap too.
 */
final class VectorFftKernels implements FftKernels {
    /** The passes work lane by lane, so their width has no bearing on the result. */
    private static final VectorSpecies<Float> WIDE =
            VectorHardware.widestUsedBits() == 512 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_256;

    private static final int LANES = WIDE.length();
    private static final VectorSpecies<Short> SHORTS = WIDE.withLanes(short.class);
    private static final VectorSpecies<Byte> BYTES = WIDE.withLanes(byte.class);
    private static final VectorSpecies<Byte> HALF_BYTES =
            BYTES.withShape(VectorShape.forBitSize(WIDE.vectorBitSize() / 2));
    private static final VectorShuffle<Float> EVENS = VectorShuffle.fromOp(WIDE, i -> 2 * i % LANES);
    private static final VectorShuffle<Float> ODDS = VectorShuffle.fromOp(WIDE, i -> (2 * i + 1) % LANES);
    private static final VectorMask<Float> UPPER = VectorMask.fromLong(WIDE, -1L << (LANES / 2));

    /** Sums across lanes have one width on every CPU, which fixes their order. */
    private static final VectorSpecies<Float> EIGHT = FloatVector.SPECIES_256;

    private static final VectorShuffle<Float> SWAP_4 = VectorShuffle.fromOp(EIGHT, i -> i ^ 4);
    private static final VectorShuffle<Float> SWAP_2 = VectorShuffle.fromOp(EIGHT, i -> i ^ 2);
    private static final VectorShuffle<Float> SWAP_1 = VectorShuffle.fromOp(EIGHT, i -> i ^ 1);
    private static final VectorMask<Float> BIT_4 = VectorMask.fromLong(EIGHT, 0b11110000);
    private static final VectorMask<Float> BIT_2 = VectorMask.fromLong(EIGHT, 0b11001100);
    private static final VectorMask<Float> BIT_1 = VectorMask.fromLong(EIGHT, 0b10101010);

    private VectorFftKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static FftKernels create() {
        return new VectorFftKernels();
    }

    @Override
    public void loadInt8(byte[] samples, int offset, float[] re, float[] im) {
        for (int n = 0; n < re.length; n += LANES) {
            IntVector pairs = ByteVector.fromArray(HALF_BYTES, samples, offset + 2 * n)
                    .convertShape(B2S, SHORTS, 0)
                    .reinterpretAsInts();
            ((FloatVector) pairs.lanewise(LSHL, 16).convert(I2F, 0)).intoArray(re, n);
            ((FloatVector) pairs.and(0xffff0000).convert(I2F, 0)).intoArray(im, n);
        }
        firstPass(re, im);
    }

    /** The usual format has its first pass in the same loop. */
    @Override
    public void loadInt16(byte[] samples, int offset, float[] re, float[] im) {
        int half = re.length / 2;
        for (int n = 0; n < half; n += LANES) {
            IntVector a = ByteVector.fromArray(BYTES, samples, offset + 4 * n).reinterpretAsInts();
            IntVector b = ByteVector.fromArray(BYTES, samples, offset + 4 * (n + half))
                    .reinterpretAsInts();
            var ar = (FloatVector) a.lanewise(LSHL, 16).convert(I2F, 0);
            var ai = (FloatVector) a.and(0xffff0000).convert(I2F, 0);
            var br = (FloatVector) b.lanewise(LSHL, 16).convert(I2F, 0);
            var bi = (FloatVector) b.and(0xffff0000).convert(I2F, 0);
            ar.add(bi).intoArray(re, n);
            ai.sub(br).intoArray(im, n);
            ar.sub(bi).intoArray(re, n + half);
            ai.add(br).intoArray(im, n + half);
        }
    }

    @Override
    public void loadFloat32(byte[] samples, int offset, float[] re, float[] im) {
        var zero = FloatVector.zero(WIDE);
        for (int n = 0; n < re.length; n += LANES) {
            var low = ByteVector.fromArray(BYTES, samples, offset + 8 * n).reinterpretAsFloats();
            var high = ByteVector.fromArray(BYTES, samples, offset + 8 * n + 4 * LANES)
                    .reinterpretAsFloats();
            low = zero.blend(low, low.abs().compare(LE, LittleEndian.MAX_USABLE));
            high = zero.blend(high, high.abs().compare(LE, LittleEndian.MAX_USABLE));
            low.rearrange(EVENS).blend(high.rearrange(EVENS), UPPER).intoArray(re, n);
            low.rearrange(ODDS).blend(high.rearrange(ODDS), UPPER).intoArray(im, n);
        }
        firstPass(re, im);
    }

    private static void firstPass(float[] re, float[] im) {
        int half = re.length / 2;
        for (int n = 0; n < half; n += LANES) {
            var ar = FloatVector.fromArray(WIDE, re, n);
            var ai = FloatVector.fromArray(WIDE, im, n);
            var br = FloatVector.fromArray(WIDE, re, n + half);
            var bi = FloatVector.fromArray(WIDE, im, n + half);
            ar.add(bi).intoArray(re, n);
            ai.sub(br).intoArray(im, n);
            ar.sub(bi).intoArray(re, n + half);
            ai.add(br).intoArray(im, n + half);
        }
    }

    @Override
    public void radix2(float[] re, float[] im, int span, float[] twiddles) {
        int shift = Integer.numberOfTrailingZeros(span);
        for (int n = 0; n < re.length / 2; n += LANES) {
            int block = n >> shift;
            int a = n + block * span;
            int w = 2 * block;
            var xr = FloatVector.fromArray(WIDE, re, a + span);
            var xi = FloatVector.fromArray(WIDE, im, a + span);
            var wr = FloatVector.broadcast(WIDE, twiddles[w]);
            var wi = FloatVector.broadcast(WIDE, twiddles[w + 1]);
            var br = xr.mul(wr).sub(xi.mul(wi));
            var bi = xr.mul(wi).add(xi.mul(wr));
            var ar = FloatVector.fromArray(WIDE, re, a);
            var ai = FloatVector.fromArray(WIDE, im, a);
            ar.add(br).intoArray(re, a);
            ai.add(bi).intoArray(im, a);
            ar.sub(br).intoArray(re, a + span);
            ai.sub(bi).intoArray(im, a + span);
        }
    }

    @Override
    public void radix3(float[] re, float[] im, int span, float[] twiddles) {
        int shift = Integer.numberOfTrailingZeros(span);
        for (int n = 0; n < re.length / 3; n += LANES) {
            int block = n >> shift;
            int a = n + 2 * block * span;
            int w = 4 * block;
            var xr = FloatVector.fromArray(WIDE, re, a + span);
            var xi = FloatVector.fromArray(WIDE, im, a + span);
            var wr = FloatVector.broadcast(WIDE, twiddles[w]);
            var wi = FloatVector.broadcast(WIDE, twiddles[w + 1]);
            var br = xr.mul(wr).sub(xi.mul(wi));
            var bi = xr.mul(wi).add(xi.mul(wr));
            xr = FloatVector.fromArray(WIDE, re, a + 2 * span);
            xi = FloatVector.fromArray(WIDE, im, a + 2 * span);
            wr = FloatVector.broadcast(WIDE, twiddles[w + 2]);
            wi = FloatVector.broadcast(WIDE, twiddles[w + 3]);
            var cr = xr.mul(wr).sub(xi.mul(wi));
            var ci = xr.mul(wi).add(xi.mul(wr));
            var ar = FloatVector.fromArray(WIDE, re, a);
            var ai = FloatVector.fromArray(WIDE, im, a);
            var sumRe = br.add(cr);
            var sumIm = bi.add(ci);
            var midRe = ar.sub(sumRe.mul(0.5f));
            var midIm = ai.sub(sumIm.mul(0.5f));
            var sideRe = bi.sub(ci).mul(SIN_THIRD);
            var sideIm = cr.sub(br).mul(SIN_THIRD);
            ar.add(sumRe).intoArray(re, a);
            ai.add(sumIm).intoArray(im, a);
            midRe.add(sideRe).intoArray(re, a + span);
            midIm.add(sideIm).intoArray(im, a + span);
            midRe.sub(sideRe).intoArray(re, a + 2 * span);
            midIm.sub(sideIm).intoArray(im, a + 2 * span);
        }
    }

    @Override
    public void radix4(float[] re, float[] im, int span, float[] twiddles) {
        for (int start = 0, w = 0; start < re.length; start += 4 * span, w += 6) {
            var w1r = FloatVector.broadcast(WIDE, twiddles[w]);
            var w1i = FloatVector.broadcast(WIDE, twiddles[w + 1]);
            var w2r = FloatVector.broadcast(WIDE, twiddles[w + 2]);
            var w2i = FloatVector.broadcast(WIDE, twiddles[w + 3]);
            var w3r = FloatVector.broadcast(WIDE, twiddles[w + 4]);
            var w3i = FloatVector.broadcast(WIDE, twiddles[w + 5]);
            for (int a = start; a < start + span; a += LANES) {
                var xr = FloatVector.fromArray(WIDE, re, a + span);
                var xi = FloatVector.fromArray(WIDE, im, a + span);
                var br = xr.lanewise(MUL, w1r).lanewise(SUB, xi.lanewise(MUL, w1i));
                var bi = xr.lanewise(MUL, w1i).lanewise(ADD, xi.lanewise(MUL, w1r));
                xr = FloatVector.fromArray(WIDE, re, a + 2 * span);
                xi = FloatVector.fromArray(WIDE, im, a + 2 * span);
                var cr = xr.lanewise(MUL, w2r).lanewise(SUB, xi.lanewise(MUL, w2i));
                var ci = xr.lanewise(MUL, w2i).lanewise(ADD, xi.lanewise(MUL, w2r));
                xr = FloatVector.fromArray(WIDE, re, a + 3 * span);
                xi = FloatVector.fromArray(WIDE, im, a + 3 * span);
                var dr = xr.lanewise(MUL, w3r).lanewise(SUB, xi.lanewise(MUL, w3i));
                var di = xr.lanewise(MUL, w3i).lanewise(ADD, xi.lanewise(MUL, w3r));
                var ar = FloatVector.fromArray(WIDE, re, a);
                var ai = FloatVector.fromArray(WIDE, im, a);
                var evenSumRe = ar.lanewise(ADD, cr);
                var evenSumIm = ai.lanewise(ADD, ci);
                var evenDiffRe = ar.lanewise(SUB, cr);
                var evenDiffIm = ai.lanewise(SUB, ci);
                var oddSumRe = br.lanewise(ADD, dr);
                var oddSumIm = bi.lanewise(ADD, di);
                var oddDiffRe = br.lanewise(SUB, dr);
                var oddDiffIm = bi.lanewise(SUB, di);
                evenSumRe.lanewise(ADD, oddSumRe).intoArray(re, a);
                evenSumIm.lanewise(ADD, oddSumIm).intoArray(im, a);
                evenDiffRe.lanewise(ADD, oddDiffIm).intoArray(re, a + span);
                evenDiffIm.lanewise(SUB, oddDiffRe).intoArray(im, a + span);
                evenSumRe.lanewise(SUB, oddSumRe).intoArray(re, a + 2 * span);
                evenSumIm.lanewise(SUB, oddSumIm).intoArray(im, a + 2 * span);
                evenDiffRe.lanewise(SUB, oddDiffIm).intoArray(re, a + 3 * span);
                evenDiffIm.lanewise(ADD, oddDiffRe).intoArray(im, a + 3 * span);
            }
        }
    }

    @Override
    public void weigh(float[] re, float[] im, FftPlan plan, int first, int count, float[] termsRe, float[] termsIm) {
        float[] weights = plan.weights;
        for (int bin = 0; bin < count; bin++) {
            int row = plan.rowStarts[first + bin];
            int w = 2 * ROW * (first + bin);
            var xr = FloatVector.fromArray(EIGHT, re, row);
            var xi = FloatVector.fromArray(EIGHT, im, row);
            var wr = FloatVector.fromArray(EIGHT, weights, w);
            var wi = FloatVector.fromArray(EIGHT, weights, w + ROW);
            var ar = xr.mul(wr).sub(xi.mul(wi));
            var ai = xr.mul(wi).add(xi.mul(wr));
            xr = FloatVector.fromArray(EIGHT, re, row + GROUP);
            xi = FloatVector.fromArray(EIGHT, im, row + GROUP);
            wr = FloatVector.fromArray(EIGHT, weights, w + GROUP);
            wi = FloatVector.fromArray(EIGHT, weights, w + GROUP + ROW);
            ar.add(xr.mul(wr).sub(xi.mul(wi))).intoArray(termsRe, GROUP * bin);
            ai.add(xr.mul(wi).add(xi.mul(wr))).intoArray(termsIm, GROUP * bin);
        }
    }

    /** Each step folds two vectors into one, in which each keeps half of the lanes. */
    @Override
    public void sum(float[] terms, int count, float gain, float[] leak, int first, float[] out, int offset) {
        for (int bin = 0; bin < count; bin += GROUP) {
            int from = GROUP * bin;
            var t0 = FloatVector.fromArray(EIGHT, terms, from);
            var t1 = FloatVector.fromArray(EIGHT, terms, from + GROUP);
            var t2 = FloatVector.fromArray(EIGHT, terms, from + 2 * GROUP);
            var t3 = FloatVector.fromArray(EIGHT, terms, from + 3 * GROUP);
            var t4 = FloatVector.fromArray(EIGHT, terms, from + 4 * GROUP);
            var t5 = FloatVector.fromArray(EIGHT, terms, from + 5 * GROUP);
            var t6 = FloatVector.fromArray(EIGHT, terms, from + 6 * GROUP);
            var t7 = FloatVector.fromArray(EIGHT, terms, from + 7 * GROUP);
            var t04 = t0.blend(t4, BIT_4).add(t4.blend(t0, BIT_4).rearrange(SWAP_4));
            var t15 = t1.blend(t5, BIT_4).add(t5.blend(t1, BIT_4).rearrange(SWAP_4));
            var t26 = t2.blend(t6, BIT_4).add(t6.blend(t2, BIT_4).rearrange(SWAP_4));
            var t37 = t3.blend(t7, BIT_4).add(t7.blend(t3, BIT_4).rearrange(SWAP_4));
            var even = t04.blend(t26, BIT_2).add(t26.blend(t04, BIT_2).rearrange(SWAP_2));
            var odd = t15.blend(t37, BIT_2).add(t37.blend(t15, BIT_2).rearrange(SWAP_2));
            var all = even.blend(odd, BIT_1).add(odd.blend(even, BIT_1).rearrange(SWAP_1));
            all.mul(gain).sub(FloatVector.fromArray(EIGHT, leak, first + bin)).intoArray(out, offset + bin);
        }
    }

    @Override
    public void weighTiles(
            float[] rows, int firstRow, float[] weights, int firstWeight, int tiles, float[] terms, int firstTerm) {
        for (int tile = 0; tile < tiles; tile++) {
            int x = firstRow + TILE * tile;
            int w = firstWeight + TILE * tile;
            int t = firstTerm + 2 * GROUP * tile;
            var xr = FloatVector.fromArray(EIGHT, rows, x);
            var xi = FloatVector.fromArray(EIGHT, rows, x + GROUP);
            var wr = FloatVector.fromArray(EIGHT, weights, w);
            var wi = FloatVector.fromArray(EIGHT, weights, w + GROUP);
            var ar = xr.lanewise(MUL, wr).lanewise(SUB, xi.lanewise(MUL, wi));
            var ai = xr.lanewise(MUL, wi).lanewise(ADD, xi.lanewise(MUL, wr));
            xr = FloatVector.fromArray(EIGHT, rows, x + 4 * GROUP);
            xi = FloatVector.fromArray(EIGHT, rows, x + 5 * GROUP);
            wr = FloatVector.fromArray(EIGHT, weights, w + 4 * GROUP);
            wi = FloatVector.fromArray(EIGHT, weights, w + 5 * GROUP);
            var br = xr.lanewise(MUL, wr).lanewise(SUB, xi.lanewise(MUL, wi));
            var bi = xr.lanewise(MUL, wi).lanewise(ADD, xi.lanewise(MUL, wr));
            xr = FloatVector.fromArray(EIGHT, rows, x + 2 * GROUP);
            xi = FloatVector.fromArray(EIGHT, rows, x + 3 * GROUP);
            wr = FloatVector.fromArray(EIGHT, weights, w + 2 * GROUP);
            wi = FloatVector.fromArray(EIGHT, weights, w + 3 * GROUP);
            var cr = xr.lanewise(MUL, wr).lanewise(SUB, xi.lanewise(MUL, wi));
            var ci = xr.lanewise(MUL, wi).lanewise(ADD, xi.lanewise(MUL, wr));
            xr = FloatVector.fromArray(EIGHT, rows, x + 6 * GROUP);
            xi = FloatVector.fromArray(EIGHT, rows, x + 7 * GROUP);
            wr = FloatVector.fromArray(EIGHT, weights, w + 6 * GROUP);
            wi = FloatVector.fromArray(EIGHT, weights, w + 7 * GROUP);
            var dr = xr.lanewise(MUL, wr).lanewise(SUB, xi.lanewise(MUL, wi));
            var di = xr.lanewise(MUL, wi).lanewise(ADD, xi.lanewise(MUL, wr));
            ar.lanewise(ADD, br).lanewise(ADD, cr.lanewise(ADD, dr)).intoArray(terms, t);
            ai.lanewise(ADD, bi).lanewise(ADD, ci.lanewise(ADD, di)).intoArray(terms, t + GROUP);
        }
    }

    @Override
    public void sumTiles(float[] terms, int tiles, int part, float gain, float[] leak, float[] out, int first) {
        int quarter = terms.length / 4;
        for (int tile = 0; tile < tiles; tile++) {
            int t = GROUP * (2 * tile + part);
            int bin = first + GROUP * tile;
            var even = FloatVector.fromArray(EIGHT, terms, t).add(FloatVector.fromArray(EIGHT, terms, t + 2 * quarter));
            var odd = FloatVector.fromArray(EIGHT, terms, t + quarter)
                    .add(FloatVector.fromArray(EIGHT, terms, t + 3 * quarter));
            even.add(odd).mul(gain).sub(FloatVector.fromArray(EIGHT, leak, bin)).intoArray(out, bin);
        }
    }
}
