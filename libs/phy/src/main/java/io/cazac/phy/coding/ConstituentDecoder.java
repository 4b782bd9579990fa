package io.cazac.phy.coding;

import static io.cazac.phy.internal.simd.TurboKernels.LANES;
import static io.cazac.phy.internal.simd.TurboKernels.METRICS;
import static io.cazac.phy.internal.simd.TurboKernels.STATES;

import io.cazac.phy.internal.simd.TurboKernels;
import java.util.Arrays;

/**
 * Decodes one of the turbo code's two constituent codes, all windows at once. A window starts from the metrics that its
 * neighbours reached in the last iteration. Its first steps are then done again, from the metrics that they have just reached.
 */
final class ConstituentDecoder {
    /** The steps that are done again. At rate 0.93 the windows cost 0.05 dB with these, and 0.25 dB with none. */
    private static final int OVERLAP_ROWS = 32;

    private static final int TAIL_BITS = TurboCode.TAIL_BITS / 2;

    /** The tail that follows each state. */
    private static final byte[] TAILS = new byte[STATES * TAIL_BITS];

    static {
        for (int state = 0; state < STATES; state++) {
            TurboCode.terminate(state, TAILS, state * TAIL_BITS);
        }
    }

    private final TurboKernels kernels;
    private final int constituent;
    private final short[] alphas;
    private final short[] tail = new short[TAIL_BITS];
    private final short[] beta = new short[METRICS];
    private final short[] firstAlpha = new short[METRICS];
    private final short[] lastBeta = new short[METRICS];

    /** Makes the decoder of code 0 or 1. {@code alphas} is scratch space, which the two may share. */
    ConstituentDecoder(TurboKernels kernels, int constituent, short[] alphas) {
        this.kernels = kernels;
        this.constituent = constituent;
        this.alphas = alphas;
    }

    /** Starts on a code word, knowing only that the trellis begins in state 0 and ends with its tail. */
    void start(TurboWindows windows, short[] channel) {
        Arrays.fill(firstAlpha, (short) 0);
        Arrays.fill(lastBeta, (short) 0);
        for (int i = 0; i < TAIL_BITS; i++) {
            tail[i] = channel[windows.tailPlace(constituent * TAIL_BITS + i)];
        }
        for (int state = 1; state < STATES; state++) {
            int metric = 0;
            for (int i = 0; i < TAIL_BITS; i++) {
                metric += TAILS[state * TAIL_BITS + i] * tail[i];
            }
            firstAlpha[(state - 1) * LANES] = TurboKernels.IMPOSSIBLE;
            lastBeta[(state - 1) * LANES + windows.count() - 1] = (short) metric;
        }
    }

    /** Writes each bit's a posteriori value, given its systematic plus its a priori value in {@code input}. */
    void decode(TurboWindows windows, short[] channel, short[] input, short[] posterior) {
        int rows = windows.rows();
        int lanes = windows.count();
        int parityStart = windows.streamStart(1 + constituent);

        forward(input, channel, parityStart, rows, lanes);
        if (lanes > 1) {
            for (int at = 0; at < METRICS; at += LANES) {
                System.arraycopy(alphas, rows * METRICS + at, firstAlpha, at + 1, lanes - 1);
            }
            forward(input, channel, parityStart, OVERLAP_ROWS, lanes);
        }

        System.arraycopy(lastBeta, 0, beta, 0, METRICS);
        kernels.backward(input, channel, parityStart, alphas, beta, posterior, 0, rows, lanes);
        if (lanes > 1) {
            for (int at = 0; at < METRICS; at += LANES) {
                System.arraycopy(beta, at + 1, lastBeta, at, lanes - 1);
            }
            System.arraycopy(lastBeta, 0, beta, 0, METRICS);
            kernels.backward(input, channel, parityStart, alphas, beta, posterior, rows - OVERLAP_ROWS, rows, lanes);
        }
    }

    private void forward(short[] input, short[] channel, int parityStart, int rows, int lanes) {
        System.arraycopy(firstAlpha, 0, alphas, 0, METRICS);
        kernels.forward(input, channel, parityStart, alphas, rows, lanes);
    }
}
