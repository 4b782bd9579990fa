package io.cazac.phy.coding;

import static io.cazac.phy.internal.simd.TurboKernels.STATES;
import static io.cazac.phy.internal.simd.TurboKernels.nextState;
import static io.cazac.phy.internal.simd.TurboKernels.parity;

import java.util.Arrays;

/** Textbook max-log-MAP, to measure ours against: floats, one trellis for the whole block, and no giving up. */
final class ReferenceTurboDecoder {
    private static final int ITERATIONS = 8;
    private static final float EXTRINSIC_SCALE = 0.75f;

    private final int bits;
    private final TurboCode code;
    private final float[] word;
    private final float[][] alphas;

    ReferenceTurboDecoder(int bits) {
        this.bits = bits;
        code = TurboCode.of(bits);
        word = new float[3 * bits + TurboCode.TAIL_BITS];
        alphas = new float[bits + 4][STATES];
    }

    /** Tells whether some half iteration gets every bit of a block right, from redundancy version 0. */
    boolean recovers(byte[] block, byte[] softBits) {
        byte[] sent = Arrays.copyOf(block, bits / 8);
        Crc.TRANSPORT_BLOCK.append(sent, block.length);
        CircularBuffer buffer = code.circularBuffer();
        Arrays.fill(word, 0);
        for (int i = 0; i < softBits.length; i++) {
            word[buffer.wordIndex((buffer.start(0) + i) % buffer.length())] += softBits[i];
        }
        float[] extrinsic = new float[bits];
        for (int half = 0; half < 2 * ITERATIONS; half++) {
            if (Arrays.equals(decode(half % 2, extrinsic), sent)) {
                return true;
            }
        }
        return false;
    }

    private byte[] decode(int constituent, float[] extrinsic) {
        float[] x = new float[bits + 3];
        float[] z = new float[bits + 3];
        for (int step = 0; step < bits + 3; step++) {
            int tail = 3 * bits + 6 * constituent + 2 * (step - bits);
            x[step] = step < bits ? word[3 * bit(constituent, step)] + extrinsic[bit(constituent, step)] : word[tail];
            z[step] = word[step < bits ? 3 * step + 1 + constituent : tail + 1];
        }
        forward(x, z);
        byte[] decided = new byte[bits / 8];
        float[] beta = alphas[0].clone();
        for (int step = bits + 2; step >= 0; step--) {
            float[] before = new float[STATES];
            float bestZero = Float.NEGATIVE_INFINITY;
            float bestOne = Float.NEGATIVE_INFINITY;
            for (int state = 0; state < STATES; state++) {
                float zero = beta[nextState(state, 0)] + parity(state, 0) * z[step];
                float one = beta[nextState(state, 1)] + parity(state, 1) * z[step] + x[step];
                before[state] = Math.max(zero, one);
                bestZero = Math.max(bestZero, alphas[step][state] + zero);
                bestOne = Math.max(bestOne, alphas[step][state] + one);
            }
            beta = normalise(before);
            if (step < bits) {
                int bit = bit(constituent, step);
                extrinsic[bit] = EXTRINSIC_SCALE * (bestOne - bestZero - x[step]);
                decided[bit / 8] |= (byte) (bestOne >= bestZero ? 0x80 >> (bit % 8) : 0);
            }
        }
        return decided;
    }

    private void forward(float[] x, float[] z) {
        Arrays.fill(alphas[0], 1, STATES, Float.NEGATIVE_INFINITY);
        for (int step = 0; step < x.length; step++) {
            float[] after = alphas[step + 1];
            Arrays.fill(after, Float.NEGATIVE_INFINITY);
            for (int branch = 0; branch < 2 * STATES; branch++) {
                int state = branch / 2;
                int bit = branch % 2;
                float metric = alphas[step][state] + bit * x[step] + parity(state, bit) * z[step];
                after[nextState(state, bit)] = Math.max(after[nextState(state, bit)], metric);
            }
            normalise(after);
        }
    }

    private int bit(int constituent, int step) {
        return constituent == 0 ? step : code.interleaved(step);
    }

    private static float[] normalise(float[] metrics) {
        for (int state = STATES - 1; state >= 0; state--) {
            metrics[state] -= metrics[0];
        }
        return metrics;
    }
}
