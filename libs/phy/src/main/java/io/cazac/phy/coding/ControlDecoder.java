package io.cazac.phy.coding;

import static io.cazac.phy.coding.ControlCoding.BLOCK_CODE;

import io.cazac.phy.internal.Ranges;
import io.cazac.phy.internal.WalshHadamard;
import java.util.Arrays;

/** Decodes what {@link ControlCoding} encodes, by maximum likelihood. An instance serves one thread. */
public final class ControlDecoder {
    private static final int MAX_BITS_WITH_CRC = ControlCoding.MAX_BITS + Crc.REPORT.width();

    private final TailBitingDecoder tailBiting = new TailBitingDecoder(MAX_BITS_WITH_CRC);
    private final float[] word = new float[TailBitingCode.STREAMS * MAX_BITS_WITH_CRC];
    private final float[] correlations = new float[1 << BLOCK_CODE.maxBits()];
    private final byte[] decided = new byte[MAX_BITS_WITH_CRC];

    /**
     * The likeliest bits.
     *
     * @param bits one in each byte, without the CRC
     * @param crcHolds also true where there is no CRC
     * @param correlation the sum of the soft bits, each with the sign of its coded bit, over the sum of their magnitudes: 1 if
     *     every sign agrees, and 0 for silence
     */
    @SuppressWarnings("ArrayRecordComponent") // The array is new, and the caller's own.
    public record Decoded(byte[] bits, boolean crcHolds, float correlation) {}

    /** Decodes {@code bitCount} bits from the first {@code count} soft bits, which are positive for a 1, on any scale. */
    public Decoded decode(float[] softBits, int count, int bitCount) {
        Ranges.check("the number of soft bits", count, 0, softBits.length);
        boolean hasCrc = ControlCoding.hasCrc(bitCount);
        int bitsWithCrc = bitCount + Crc.REPORT.width();
        int length = hasCrc ? TailBitingCode.STREAMS * bitsWithCrc : BLOCK_CODE.length();
        Arrays.fill(word, 0, length, 0);
        float sum = 0;
        float magnitude = 0;
        for (int i = 0; i < count; i++) {
            word[i % length] += softBits[i];
            sum += softBits[i];
            magnitude += Math.abs(softBits[i]);
        }
        if (magnitude == 0 || !Float.isFinite(magnitude)) {
            return new Decoded(new byte[bitCount], !hasCrc, 0);
        }
        float correlation =
                hasCrc ? 2 * tailBiting.decode(word, bitsWithCrc, decided) - sum : decodeBlockCode(bitCount);
        boolean crcHolds = !hasCrc || Crc.REPORT.ofBits(decided, bitsWithCrc) == 0;
        return new Decoded(Arrays.copyOf(decided, bitCount), crcHolds, correlation / magnitude);
    }

    /** Each coded bit is a parity of the payload, so one Walsh-Hadamard transform correlates with every code word. */
    private float decodeBlockCode(int bitCount) {
        int size = 1 << bitCount;
        Arrays.fill(correlations, 0, size, 0);
        for (int i = 0; i < BLOCK_CODE.length(); i++) {
            correlations[BLOCK_CODE.parityMask(i, bitCount)] -= word[i];
        }
        int best = WalshHadamard.transformToPeak(correlations, size);
        for (int i = 0; i < bitCount; i++) {
            decided[i] = (byte) (best >> (bitCount - 1 - i) & 1);
        }
        return correlations[best];
    }
}
