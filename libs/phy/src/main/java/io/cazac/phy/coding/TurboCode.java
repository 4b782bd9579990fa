package io.cazac.phy.coding;

import io.cazac.phy.internal.simd.TurboKernels;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The turbo code for one size of code block (TS 36.212 5.1.3.2). Its tables are built on first use, and shared. */
final class TurboCode {
    static final int MIN_BITS = 40;
    static final int MAX_BITS = 6144;

    /** The bits that end a code word: for each constituent code, three inputs, each followed by its parity. */
    static final int TAIL_BITS = 12;

    /** K, f1 and f2 (Table 5.1.3-3). */
    private static final int[][] INTERLEAVERS = Tables.read("interleavers.csv");

    private static final int[] SIZES =
            Arrays.stream(INTERLEAVERS).mapToInt(row -> row[0]).toArray();
    private static final AtomicReferenceArray<TurboCode> CODES = new AtomicReferenceArray<>(SIZES.length);

    private final int[] interleaver;
    private final CircularBuffer circularBuffer;
    private final TurboWindows windows;

    private TurboCode(int bits, long f1, long f2) {
        interleaver = new int[bits];
        Arrays.setAll(interleaver, i -> (int) ((f1 + f2 * i) * i % bits));
        circularBuffer = new CircularBuffer(bits);
        windows = new TurboWindows(interleaver, circularBuffer);
    }

    static boolean exists(int bits) {
        return Arrays.binarySearch(SIZES, bits) >= 0;
    }

    /** Returns the code for a size that {@link #exists}. */
    static TurboCode of(int bits) {
        int index = Arrays.binarySearch(SIZES, bits);
        TurboCode code = CODES.get(index);
        if (code == null) {
            code = new TurboCode(bits, INTERLEAVERS[index][1], INTERLEAVERS[index][2]);
            CODES.set(index, code);
        }
        return code;
    }

    /** Returns the bit of the block that the second encoder reads at a step. */
    int interleaved(int step) {
        return interleaver[step];
    }

    CircularBuffer circularBuffer() {
        return circularBuffer;
    }

    TurboWindows windows() {
        return windows;
    }

    /** Encodes a packed block. Bit k of stream d goes to {@code word[3 k + d]}, which also puts the tails in their order. */
    void encode(byte[] block, byte[] word) {
        int bits = interleaver.length;
        int first = 0;
        int second = 0;
        for (int k = 0; k < bits; k++) {
            int bit = bit(block, k);
            int interleavedBit = bit(block, interleaver[k]);
            word[3 * k] = (byte) bit;
            word[3 * k + 1] = (byte) TurboKernels.parity(first, bit);
            word[3 * k + 2] = (byte) TurboKernels.parity(second, interleavedBit);
            first = TurboKernels.nextState(first, bit);
            second = TurboKernels.nextState(second, interleavedBit);
        }
        terminate(first, word, 3 * bits);
        terminate(second, word, 3 * bits + TAIL_BITS / 2);
    }

    /** Writes the tail that takes a constituent encoder from a state to zero. */
    static void terminate(int lastState, byte[] word, int to) {
        for (int i = 0, state = lastState; i < TAIL_BITS / 2; i += 2, state >>= 1) {
            int bit = TurboKernels.feedback(state);
            word[to + i] = (byte) bit;
            word[to + i + 1] = (byte) TurboKernels.parity(state, bit);
        }
    }

    private static int bit(byte[] packed, int index) {
        return packed[index >> 3] >> (~index & 7) & 1;
    }
}
