package io.cazac.phy.coding;

import static io.cazac.phy.internal.simd.TurboKernels.LANES;
import static io.cazac.phy.internal.simd.TurboKernels.MAX_ROWS;

import io.cazac.phy.internal.simd.TurboKernels;

/**
 * Decodes a code block by max-log-MAP, until its CRC holds. Each iteration starts with the second constituent code, so that
 * it ends with the bits in their own order: a strong signal needs just one.
 *
 * <p>A bit of which nothing is known is taken for a 1. The all-zero block passes every CRC, so it must come from evidence on
 * every bit, and never from silence.
 */
final class TurboDecoder {
    private static final int MAX_ITERATIONS = 8;

    /**
     * Decoding stops once the iterations that did not strengthen the extrinsic values have covered this many bits. A long block
     * that stalls is lost, but a short one often recovers. The value is our own choice, from simulation.
     */
    private static final int MAX_STALLED_BITS = 2048;

    private final TurboKernels kernels;
    private final ConstituentDecoder first;
    private final ConstituentDecoder second;

    private final short[] systematic = new short[MAX_ROWS * LANES];
    private final short[] input = new short[MAX_ROWS * LANES];
    private final short[] posterior = new short[MAX_ROWS * LANES];
    private final short[] scratch = new short[MAX_ROWS * LANES];
    private final short[] words = new short[MAX_ROWS / Short.SIZE * LANES];

    /** Packing writes one byte ahead. */
    private final byte[] block = new byte[TurboCode.MAX_BITS / Byte.SIZE + 1];

    TurboDecoder(TurboKernels kernels) {
        this.kernels = kernels;
        short[] alphas = new short[(MAX_ROWS + 1) * TurboKernels.METRICS];
        first = new ConstituentDecoder(kernels, 0, alphas);
        second = new ConstituentDecoder(kernels, 1, alphas);
    }

    /** Tells whether the CRC holds, and if so leaves the code block in {@link #block}. */
    boolean decode(ReceivedWord word, Crc crc) {
        TurboWindows windows = word.windows();
        short[] channel = word.values();
        int rows = windows.rows();
        int lanes = windows.count();
        first.start(windows, channel);
        second.start(windows, channel);
        int greatestStrength = 0;
        int stalledBits = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS && stalledBits < MAX_STALLED_BITS; iteration++) {
            short[] secondInput = iteration == 0 ? channel : input;
            second.decode(windows, channel, secondInput, posterior);
            if (mayHold(windows, crc, 1)) {
                kernels.permute(posterior, windows.deinterleaver(), scratch, lanes);
                if (holds(windows, crc, scratch)) {
                    return true;
                }
            }
            int strength = kernels.extrinsic(posterior, secondInput, channel, scratch, rows, lanes);
            kernels.permute(scratch, windows.deinterleaver(), input, lanes);

            first.decode(windows, channel, input, posterior);
            if (mayHold(windows, crc, 0) && holds(windows, crc, posterior)) {
                return true;
            }
            if (iteration == 0) {
                kernels.permute(channel, windows.deinterleaver(), systematic, lanes);
            }
            strength += kernels.extrinsic(posterior, input, systematic, scratch, rows, lanes);
            kernels.permute(scratch, windows.interleaver(), input, lanes);
            if (strength <= greatestStrength) {
                stalledBits += rows * lanes;
            }
            greatestStrength = Math.max(greatestStrength, strength);
        }
        return false;
    }

    /** Returns the packed code block, at the start of an array that the next call overwrites. */
    byte[] block() {
        return block;
    }

    /** Checks 16 bits of the CRC where the values lie, which costs far less than packing them. */
    private boolean mayHold(TurboWindows windows, Crc crc, int constituent) {
        return kernels.checksum(posterior, windows.crcTerms(crc, constituent), windows.rows(), windows.count()) == 0;
    }

    /** Packs the decisions into the block, window after window, and checks the whole CRC. */
    private boolean holds(TurboWindows windows, Crc crc, short[] values) {
        int rows = windows.rows();
        kernels.decide(values, words, rows, windows.count());
        int pending = 0;
        int pendingBits = 0;
        int length = 0;
        for (int lane = 0; lane < windows.count(); lane++) {
            for (int row = 0, at = lane; row < rows; row += Short.SIZE, at += LANES) {
                int bits = Math.min(Short.SIZE, rows - row);
                pending = pending << bits | Short.toUnsignedInt(words[at]);
                pendingBits += bits;
                int aligned = pending << (Integer.SIZE - pendingBits);
                block[length] = (byte) (aligned >> 24);
                block[length + 1] = (byte) (aligned >> 16);
                length += pendingBits >> 3;
                pendingBits &= 7;
            }
        }
        return crc.ofBytes(block, length) == 0;
    }
}
