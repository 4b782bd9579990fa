package io.cazac.phy.coding;

import static io.cazac.phy.coding.TailBitingCode.MEMORY;
import static io.cazac.phy.coding.TailBitingCode.STREAMS;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the likeliest word of the tail-biting code, exactly. A Viterbi pass that may start anywhere bounds the metric of the
 * words that end in each state. Then one pass for each state, best bound first, finds the path that also starts there, until no
 * bound is left that could win.
 *
 * <p>Ties go to a 1, so that erasures do not give the all-zero word, whose CRC holds.
 */
final class TailBitingDecoder {
    private static final int STATES = 1 << MEMORY;
    private static final int PATTERNS = 1 << STREAMS;
    private static final int[] OUTPUTS =
            IntStream.range(0, 2 * STATES).map(TailBitingCode::outputs).toArray();

    private final int[] order;

    /** For each step and pattern of outputs, the sum of the soft values of its 1 bits. */
    private final float[] branches;

    /** For each step and state, the oldest bit of the better path into it. */
    private final long[] survivors;

    private final float[] bounds = new float[STATES];
    private float[] metrics = new float[STATES];
    private float[] nextMetrics = new float[STATES];

    TailBitingDecoder(int maxBits) {
        order = new int[maxBits];
        branches = new float[maxBits * PATTERNS];
        survivors = new long[maxBits];
    }

    /** Writes the likeliest bits, given the soft values of one round of the circular buffer, and returns their metric. */
    float decode(float[] word, int bitCount, byte[] bits) {
        setBranches(word, bitCount);
        Arrays.fill(metrics, 0);
        runTrellis(bitCount);
        System.arraycopy(metrics, 0, bounds, 0, STATES);
        float best = Float.NEGATIVE_INFINITY;
        for (int pass = 0; pass < STATES; pass++) {
            int state = bestBound();
            if (bounds[state] < best) {
                break;
            }
            bounds[state] = Float.NEGATIVE_INFINITY;
            Arrays.fill(metrics, Float.NEGATIVE_INFINITY);
            metrics[state] = 0;
            runTrellis(bitCount);
            if (metrics[state] > best || (metrics[state] == best && state != 0)) {
                best = metrics[state];
                traceBack(state, bitCount, bits);
            }
        }
        return best;
    }

    private void setBranches(float[] word, int bitCount) {
        TailBitingCode.sendingOrder(bitCount, order);
        for (int i = 0; i < bitCount; i++) {
            int at = order[i] * PATTERNS;
            for (int pattern = 1; pattern < PATTERNS; pattern++) {
                int stream = Integer.numberOfTrailingZeros(pattern);
                branches[at + pattern] = branches[at + (pattern ^ 1 << stream)] + word[stream * bitCount + i];
            }
        }
    }

    /** A state is the last six inputs, the newest as the top bit. */
    private void runTrellis(int bitCount) {
        for (int step = 0; step < bitCount; step++) {
            float[] before = metrics;
            float[] after = nextMetrics;
            long ones = 0;
            for (int state = 0; state < STATES; state++) {
                int register = 2 * state;
                float viaZero = before[register % STATES] + branches[step * PATTERNS + OUTPUTS[register]];
                float viaOne = before[register % STATES + 1] + branches[step * PATTERNS + OUTPUTS[register + 1]];
                after[state] = Math.max(viaZero, viaOne);
                ones |= (viaOne >= viaZero ? 1L : 0L) << state;
            }
            survivors[step] = ones;
            metrics = after;
            nextMetrics = before;
        }
    }

    private int bestBound() {
        int best = 0;
        for (int state = 1; state < STATES; state++) {
            if (bounds[state] >= bounds[best]) {
                best = state;
            }
        }
        return best;
    }

    private void traceBack(int lastState, int bitCount, byte[] bits) {
        for (int step = bitCount - 1, state = lastState; step >= 0; step--) {
            bits[step] = (byte) (state >> (MEMORY - 1));
            state = 2 * state % STATES | (int) (survivors[step] >> state & 1);
        }
    }
}
