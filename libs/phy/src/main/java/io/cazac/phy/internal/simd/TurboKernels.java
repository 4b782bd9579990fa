package io.cazac.phy.internal.simd;

/**
 * Max-log-MAP decoding of the turbo code's constituent code (TS 36.212 5.1.3.2.1), in 16-bit integers. Values lie in rows of
 * {@link #LANES}: a row is a step of the trellis, and each lane has a trellis of its own. Where a kernel takes a number of
 * lanes, it may write anything to the others.
 *
 * <p>A state is 4 s1 + 2 s2 + s3, with s1 the newest bit. A branch's metric is the sum of the soft values of its 1 bits. Path
 * metrics are relative to state 0, so a set of them is seven rows, for states 1 to 7.
 *
 * <p>Nothing overflows. A branch's metric is within G = 2 {@link #MAX_CHANNEL} + {@link #MAX_EXTRINSIC}, and any state leads
 * to any other in three steps, so path metrics are within 3 G, or 2 G of {@link #IMPOSSIBLE} at the block's start. The largest
 * sum is 6 G beyond that.
 */
public interface TurboKernels {
    int LANES = 16;
    int STATES = 8;

    /** Enough for the largest code block. */
    int MAX_ROWS = 384;

    /** The length of a set of path metrics. */
    int METRICS = (STATES - 1) * LANES;

    /** The largest magnitude of a received value. */
    short MAX_CHANNEL = 256;

    /** Extrinsic values are clipped to this before they are scaled. */
    short MAX_EXTRINSIC = 2048;

    /** The metric of a state that the encoder cannot be in. */
    short IMPOSSIBLE = -12_000;

    /** Returns the fastest twin that this JVM can run. An instance serves one thread. */
    static TurboKernels best() {
        return Simd.enabled() ? VectorTurboKernels.create() : new ScalarTurboKernels();
    }

    /** Returns the encoder's feedback, which is also the input that shifts a zero in. */
    static int feedback(int state) {
        return (state >> 1 ^ state) & 1;
    }

    /** Returns the encoder's state after an input bit. */
    static int nextState(int state, int bit) {
        return (bit ^ feedback(state)) << 2 | state >> 1;
    }

    /** Returns the encoder's output for an input bit. */
    static int parity(int state, int bit) {
        return (bit ^ state >> 1 ^ state >> 2) & 1;
    }

    /**
     * Runs the forward recursion over the first rows. Set r of {@code alphas} holds the metrics before step r: set 0 is given,
     * and sets 1 to {@code rows} are written.
     *
     * @param input the systematic plus the a priori values
     * @param parity holds the parity values, from {@code parityStart}
     */
    void forward(short[] input, short[] parity, int parityStart, short[] alphas, int rows, int lanes);

    /**
     * Runs the backward recursion from row {@code endRow - 1} down to {@code firstRow}, and writes those rows' a posteriori
     * values. {@code beta} holds the metrics after the rows, and is left with those before them.
     */
    void backward(
            short[] input,
            short[] parity,
            int parityStart,
            short[] alphas,
            short[] beta,
            short[] posterior,
            int firstRow,
            int endRow,
            int lanes);

    /**
     * Writes the other decoder's input: the systematic value plus 3/4 of the extrinsic one, which is {@code posterior - input}.
     * The factor makes up for the maximum's overconfidence. Returns the sum of the extrinsic values' magnitudes.
     */
    int extrinsic(short[] posterior, short[] input, short[] systematic, short[] out, int rows, int lanes);

    /** Permutes {@code in} into another array. */
    void permute(short[] in, RowPermutation permutation, short[] out, int lanes);

    /** Returns the exclusive or of the terms whose value is not negative. */
    short checksum(short[] values, short[] terms, int rows, int lanes);

    /**
     * Packs each 16 rows into one row of {@code words}, the first as the top bit, with a 1 for a value that is not negative. A
     * last word of fewer rows has them in its low bits.
     */
    void decide(short[] values, short[] words, int rows, int lanes);
}
