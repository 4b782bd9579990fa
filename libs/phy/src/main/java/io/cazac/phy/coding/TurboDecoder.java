package io.cazac.phy.coding;

import static io.cazac.phy.internal.simd.TurboKernels.LANES;

import io.cazac.phy.internal.simd.TurboKernels;
import java.util.Arrays;

/**
 * Decodes a code block by max-log-MAP, until its CRC holds.
 *
 * <p>A bit of which nothing is known is taken for a 1. The all-zero block passes every CRC, so it must come from evidence on
 * every bit, and never from silence.
 */
final class TurboDecoder {
    private static final int MAX_ITERATIONS = 8;
    private static final int MAX_ROWS = TurboCode.MAX_BITS / LANES;

    private final TurboKernels kernels;
    private final ConstituentDecoder first;
    private final ConstituentDecoder second;

    /** The received code word, as {@link TurboWindows} lays it out. The systematic rows come first. */
    private final short[] channel = new short[3 * MAX_ROWS * LANES + TurboCode.TAIL_BITS];

    private final short[] interleavedSystematic = new short[MAX_ROWS * LANES];
    private final short[] input = new short[MAX_ROWS * LANES];
    private final short[] posterior = new short[MAX_ROWS * LANES];
    private final short[] scratch = new short[MAX_ROWS * LANES];
    private final short[] words = new short[MAX_ROWS / Short.SIZE * LANES];

    TurboDecoder(TurboKernels kernels) {
        this.kernels = kernels;
        short[] alphas = new short[(MAX_ROWS + 1) * TurboKernels.METRICS];
        first = new ConstituentDecoder(kernels, 0, alphas);
        second = new ConstituentDecoder(kernels, 1, alphas);
    }

    /** Takes the soft bits of {@code count} entries of the circular buffer, one round at most. The others are unknown. */
    void load(TurboWindows windows, byte[] softBits, int from, int count, int firstEntry) {
        Arrays.fill(channel, 0, windows.tailStart() + TurboCode.TAIL_BITS, (short) 0);
        char[] places = windows.places();
        int beforeEnd = Math.min(count, places.length - firstEntry);
        scatter(softBits, from, beforeEnd, places, firstEntry);
        scatter(softBits, from + beforeEnd, count - beforeEnd, places, 0);
    }

    /** Decodes what was loaded into {@code block}, and tells whether its CRC holds. */
    boolean decode(TurboWindows windows, Crc crc, byte[] block) {
        int rows = windows.rows();
        int lanes = windows.count();
        first.start(windows, channel);
        second.start(windows, channel);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            short[] firstInput = iteration == 0 ? channel : input;
            first.decode(windows, channel, firstInput, posterior);
            if (mayHold(windows, crc, 0) && holds(windows, crc, posterior, block)) {
                return true;
            }
            if (iteration == 0) {
                kernels.permute(channel, windows.interleaver(), interleavedSystematic, lanes);
            }
            kernels.extrinsic(posterior, firstInput, channel, scratch, rows, lanes);
            kernels.permute(scratch, windows.interleaver(), input, lanes);

            second.decode(windows, channel, input, posterior);
            if (mayHold(windows, crc, 1)) {
                kernels.permute(posterior, windows.deinterleaver(), scratch, lanes);
                if (holds(windows, crc, scratch, block)) {
                    return true;
                }
            }
            kernels.extrinsic(posterior, input, interleavedSystematic, scratch, rows, lanes);
            kernels.permute(scratch, windows.deinterleaver(), input, lanes);
        }
        return false;
    }

    /** Doubles the soft bits, so that scaling the extrinsic values rounds less. */
    private void scatter(byte[] softBits, int from, int count, char[] places, int firstEntry) {
        for (int i = 0; i < count; i++) {
            channel[places[firstEntry + i]] = (short) (2 * softBits[from + i]);
        }
    }

    /** Checks 16 bits of the CRC where the values lie, which costs far less than packing them. */
    private boolean mayHold(TurboWindows windows, Crc crc, int constituent) {
        return kernels.checksum(posterior, windows.crcTerms(crc, constituent), windows.rows(), windows.count()) == 0;
    }

    /** Packs the decisions into {@code block}, window after window, and checks the whole CRC. */
    private boolean holds(TurboWindows windows, Crc crc, short[] values, byte[] block) {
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
                while (pendingBits >= Byte.SIZE) {
                    pendingBits -= Byte.SIZE;
                    block[length++] = (byte) (pending >> pendingBits);
                }
            }
        }
        return crc.ofBytes(block, length) == 0;
    }
}
