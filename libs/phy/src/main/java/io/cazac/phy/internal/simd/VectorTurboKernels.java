package io.cazac.phy.internal.simd;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin, which always works on every lane. An instance serves one thread. */
final class VectorTurboKernels implements TurboKernels {
    private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_256;
    private static final int LOW_BITS = 6;

    private final short[] laneSums = new short[2 * LANES];

    private VectorTurboKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static TurboKernels create() {
        return new VectorTurboKernels();
    }

    @Override
    public void forward(short[] input, short[] parity, int parityStart, short[] alphas, int rows, int lanes) {
        ShortVector a0 = ShortVector.zero(SPECIES);
        ShortVector a1 = ShortVector.fromArray(SPECIES, alphas, 0);
        ShortVector a2 = ShortVector.fromArray(SPECIES, alphas, LANES);
        ShortVector a3 = ShortVector.fromArray(SPECIES, alphas, 2 * LANES);
        ShortVector a4 = ShortVector.fromArray(SPECIES, alphas, 3 * LANES);
        ShortVector a5 = ShortVector.fromArray(SPECIES, alphas, 4 * LANES);
        ShortVector a6 = ShortVector.fromArray(SPECIES, alphas, 5 * LANES);
        ShortVector a7 = ShortVector.fromArray(SPECIES, alphas, 6 * LANES);
        for (int row = 0; row < rows; row++) {
            ShortVector x = ShortVector.fromArray(SPECIES, input, row * LANES);
            ShortVector z = ShortVector.fromArray(SPECIES, parity, parityStart + row * LANES);
            ShortVector xz = x.add(z);
            ShortVector zero = a0.max(a1.add(xz));
            ShortVector next4 = xz.max(a1).sub(zero);
            a1 = a2.add(x).max(a3.add(z)).sub(zero);
            ShortVector next5 = a2.add(z).max(a3.add(x)).sub(zero);
            a2 = a4.add(z).max(a5.add(x)).sub(zero);
            ShortVector next6 = a4.add(x).max(a5.add(z)).sub(zero);
            a3 = a6.add(xz).max(a7).sub(zero);
            a7 = a6.max(a7.add(xz)).sub(zero);
            a4 = next4;
            a5 = next5;
            a6 = next6;
            int to = row * METRICS + METRICS;
            a1.intoArray(alphas, to);
            a2.intoArray(alphas, to + LANES);
            a3.intoArray(alphas, to + 2 * LANES);
            a4.intoArray(alphas, to + 3 * LANES);
            a5.intoArray(alphas, to + 4 * LANES);
            a6.intoArray(alphas, to + 5 * LANES);
            a7.intoArray(alphas, to + 6 * LANES);
        }
    }

    @Override
    public void backward(
            short[] input,
            short[] parity,
            int parityStart,
            short[] alphas,
            short[] beta,
            short[] posterior,
            int firstRow,
            int endRow,
            int lanes) {
        ShortVector b0 = ShortVector.zero(SPECIES);
        ShortVector b1 = ShortVector.fromArray(SPECIES, beta, 0);
        ShortVector b2 = ShortVector.fromArray(SPECIES, beta, LANES);
        ShortVector b3 = ShortVector.fromArray(SPECIES, beta, 2 * LANES);
        ShortVector b4 = ShortVector.fromArray(SPECIES, beta, 3 * LANES);
        ShortVector b5 = ShortVector.fromArray(SPECIES, beta, 4 * LANES);
        ShortVector b6 = ShortVector.fromArray(SPECIES, beta, 5 * LANES);
        ShortVector b7 = ShortVector.fromArray(SPECIES, beta, 6 * LANES);
        for (int row = endRow - 1; row >= firstRow; row--) {
            ShortVector x = ShortVector.fromArray(SPECIES, input, row * LANES);
            ShortVector z = ShortVector.fromArray(SPECIES, parity, parityStart + row * LANES);
            ShortVector xz = x.add(z);
            int from = row * METRICS;
            // The best way on from each state, by an input of 0 and of 1.
            ShortVector one0 = b4.add(xz);
            ShortVector zero2 = b5.add(z);
            ShortVector one2 = b1.add(x);
            ShortVector zero3 = b1.add(z);
            ShortVector one3 = b5.add(x);
            ShortVector zero4 = b2.add(z);
            ShortVector one4 = b6.add(x);
            ShortVector zero5 = b6.add(z);
            ShortVector one5 = b2.add(x);
            ShortVector one6 = b3.add(xz);
            ShortVector one7 = b7.add(xz);
            ShortVector a1 = ShortVector.fromArray(SPECIES, alphas, from);
            ShortVector a2 = ShortVector.fromArray(SPECIES, alphas, from + LANES);
            ShortVector a3 = ShortVector.fromArray(SPECIES, alphas, from + 2 * LANES);
            ShortVector bestZero = b0.max(a1.add(b4)).max(a2.add(zero2)).max(a3.add(zero3));
            ShortVector bestOne = one0.max(a1.add(xz)).max(a2.add(one2)).max(a3.add(one3));
            ShortVector a4 = ShortVector.fromArray(SPECIES, alphas, from + 3 * LANES);
            ShortVector a5 = ShortVector.fromArray(SPECIES, alphas, from + 4 * LANES);
            bestZero = bestZero.max(a4.add(zero4)).max(a5.add(zero5));
            bestOne = bestOne.max(a4.add(one4)).max(a5.add(one5));
            ShortVector a6 = ShortVector.fromArray(SPECIES, alphas, from + 5 * LANES);
            ShortVector a7 = ShortVector.fromArray(SPECIES, alphas, from + 6 * LANES);
            bestZero = bestZero.max(a6.add(b7)).max(a7.add(b3));
            bestOne = bestOne.max(a6.add(one6)).max(a7.add(one7));
            bestOne.sub(bestZero).intoArray(posterior, row * LANES);

            ShortVector zero = b0.max(one0);
            b1 = b4.max(xz).sub(zero);
            b6 = b7.max(one6).sub(zero);
            b7 = b3.max(one7).sub(zero);
            b2 = zero2.max(one2).sub(zero);
            b3 = zero3.max(one3).sub(zero);
            b4 = zero4.max(one4).sub(zero);
            b5 = zero5.max(one5).sub(zero);
        }
        b1.intoArray(beta, 0);
        b2.intoArray(beta, LANES);
        b3.intoArray(beta, 2 * LANES);
        b4.intoArray(beta, 3 * LANES);
        b5.intoArray(beta, 4 * LANES);
        b6.intoArray(beta, 5 * LANES);
        b7.intoArray(beta, 6 * LANES);
    }

    @Override
    public int extrinsic(short[] posterior, short[] input, short[] systematic, short[] out, int rows, int lanes) {
        // The sum needs more than 16 bits, so the magnitudes' high and low bits are summed apart.
        ShortVector high = ShortVector.zero(SPECIES);
        ShortVector low = high;
        for (int at = 0; at < rows * LANES; at += LANES) {
            ShortVector extrinsic = ShortVector.fromArray(SPECIES, posterior, at)
                    .sub(ShortVector.fromArray(SPECIES, input, at))
                    .min(MAX_EXTRINSIC)
                    .max((short) -MAX_EXTRINSIC);
            ShortVector.fromArray(SPECIES, systematic, at)
                    .add(extrinsic)
                    .sub(extrinsic.add((short) 2).lanewise(VectorOperators.ASHR, 2))
                    .intoArray(out, at);
            ShortVector magnitude = extrinsic.abs();
            high = high.add(magnitude.lanewise(VectorOperators.ASHR, LOW_BITS));
            low = low.add(magnitude.and((short) ((1 << LOW_BITS) - 1)));
        }
        high.intoArray(laneSums, 0);
        low.intoArray(laneSums, LANES);
        int sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            sum += (laneSums[lane] << LOW_BITS) + laneSums[LANES + lane];
        }
        return sum;
    }

    @Override
    public void permute(short[] in, RowPermutation permutation, short[] out, int lanes) {
        int[] sourceStarts = permutation.sourceStarts;
        short[] sourceLanes = permutation.sourceLanes;
        for (int row = 0; row < sourceStarts.length; row++) {
            ShortVector.fromArray(SPECIES, sourceLanes, row * LANES)
                    .selectFrom(ShortVector.fromArray(SPECIES, in, sourceStarts[row]))
                    .intoArray(out, row * LANES);
        }
    }

    @Override
    public short checksum(short[] values, short[] terms, int rows, int lanes) {
        ShortVector sums = ShortVector.zero(SPECIES);
        for (int at = 0; at < rows * LANES; at += LANES) {
            ShortVector negative = ShortVector.fromArray(SPECIES, values, at).lanewise(VectorOperators.ASHR, 15);
            sums = sums.lanewise(VectorOperators.XOR, negative.not().and(ShortVector.fromArray(SPECIES, terms, at)));
        }
        sums.intoArray(laneSums, 0);
        int sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            sum ^= laneSums[lane];
        }
        return (short) sum;
    }

    @Override
    public void decide(short[] values, short[] words, int rows, int lanes) {
        for (int first = 0; first < rows; first += Short.SIZE) {
            decideWord(values, first, Math.min(rows, first + Short.SIZE), words, first / Short.SIZE * LANES);
        }
    }

    private static void decideWord(short[] values, int firstRow, int endRow, short[] words, int to) {
        ShortVector word = ShortVector.zero(SPECIES);
        for (int row = firstRow; row < endRow; row++) {
            ShortVector negative =
                    ShortVector.fromArray(SPECIES, values, row * LANES).lanewise(VectorOperators.ASHR, 15);
            word = word.add(word).add(negative.add((short) 1));
        }
        word.intoArray(words, to);
    }
}
