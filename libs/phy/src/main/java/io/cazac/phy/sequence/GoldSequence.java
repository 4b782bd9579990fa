package io.cazac.phy.sequence;

/** The pseudo-random sequence c(n) of TS 36.211 7.2. */
public final class GoldSequence {
    private static final int DEGREE = 31;
    private static final int DISCARDED = 1600;

    /** The taps span four bits, so this many new bits follow from the register at once. */
    private static final int LONGEST_STEP = DEGREE - 3;

    private static final int X1_TAPS = 0b1001;
    private static final int X2_TAPS = 0b1111;
    private static final int X1_START = advance(1, X1_TAPS);

    /** The register is linear, so its state after the discarded bits is a sum of those of the seed's single bits. */
    private static final int[] X2_START_OF_BIT = new int[DEGREE];

    static {
        for (int bit = 0; bit < DEGREE; bit++) {
            X2_START_OF_BIT[bit] = advance(1 << bit, X2_TAPS);
        }
    }

    private int x1;
    private int x2;

    /** Starts the sequence whose c-init is {@code seed}. */
    public GoldSequence(int seed) {
        restart(seed);
    }

    /** Starts again, with another c-init. */
    public void restart(int seed) {
        x1 = X1_START;
        x2 = x2Start(seed);
    }

    /** Returns c(0) to c(30) of a sequence, c(0) as the least significant bit. */
    public static int firstBits(int seed) {
        return X1_START ^ x2Start(seed);
    }

    /** Returns the next {@code count} bits, up to 31, the first as the least significant. */
    public int next(int count) {
        int bits = (x1 ^ x2) & (int) ((1L << count) - 1);
        for (int left = count; left > 0; left -= LONGEST_STEP) {
            int steps = Math.min(left, LONGEST_STEP);
            x1 = shiftIn(x1, x1 ^ x1 >>> 3, steps);
            x2 = shiftIn(x2, x2 ^ x2 >>> 1 ^ x2 >>> 2 ^ x2 >>> 3, steps);
        }
        return bits;
    }

    private static int shiftIn(int state, int feedback, int steps) {
        return (state >>> steps | feedback << (DEGREE - steps)) & Integer.MAX_VALUE;
    }

    private static int x2Start(int seed) {
        int state = 0;
        for (int bit = 0; bit < DEGREE; bit++) {
            state ^= X2_START_OF_BIT[bit] & -(seed >> bit & 1);
        }
        return state;
    }

    private static int advance(int state, int taps) {
        int advanced = state;
        for (int i = 0; i < DISCARDED; i++) {
            advanced = step(advanced, taps);
        }
        return advanced;
    }

    private static int step(int state, int taps) {
        return state >>> 1 | (Integer.bitCount(state & taps) & 1) << (DEGREE - 1);
    }
}
