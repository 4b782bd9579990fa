package io.cazac.phy.coding;

import io.cazac.phy.internal.Ranges;
import io.cazac.phy.pucch.BlockCode;
import java.util.Arrays;
import java.util.List;

/** The codes for control bits on the PUSCH (TS 36.212 5.2.2.6.4). */
public final class ControlCoding {
    /** Our own limit, well above LTE's longest report. */
    static final int MAX_BITS = 512;

    /** The (32, O) code of Table 5.2.2.6.4-1. */
    static final BlockCode BLOCK_CODE = new BlockCode(
            11,
            List.of(
                    0b11000000001,
                    0b11100000011,
                    0b10010010111,
                    0b10110000101,
                    0b11110001001,
                    0b11001011101,
                    0b10101010111,
                    0b10011001101,
                    0b11011001011,
                    0b10111010011,
                    0b10100111011,
                    0b11100110101,
                    0b10010101111,
                    0b11010101011,
                    0b10001101001,
                    0b11001111011,
                    0b11101110010,
                    0b10011100100,
                    0b11011111000,
                    0b10000110000,
                    0b10100010001,
                    0b11010000011,
                    0b10001001101,
                    0b11101000111,
                    0b11111011110,
                    0b11000111001,
                    0b10110100110,
                    0b11110101110,
                    0b10101110100,
                    0b10111111100,
                    0b11111111111,
                    0b10000000000));

    private ControlCoding() {}

    /** Encodes bits, one in each byte: up to 11 by the (32, O) code, and more by CRC 8 and the tail-biting code. */
    public static byte[] encode(byte[] bits, int codedBits) {
        byte[] word = hasCrc(bits.length) ? TailBitingCode.encode(withCrc(bits)) : blockCodeWord(bits);
        byte[] coded = new byte[Ranges.check("the number of coded bits", codedBits, 0, Integer.MAX_VALUE)];
        for (int i = 0; i < codedBits; i++) {
            coded[i] = word[i % word.length];
        }
        return coded;
    }

    static boolean hasCrc(int bitCount) {
        return Ranges.check("the number of control bits", bitCount, 1, MAX_BITS) > BLOCK_CODE.maxBits();
    }

    private static byte[] withCrc(byte[] bits) {
        int crc = Crc.REPORT.ofBits(bits, bits.length);
        byte[] all = Arrays.copyOf(bits, bits.length + Crc.REPORT.width());
        for (int i = bits.length; i < all.length; i++) {
            all[i] = (byte) (crc >> (all.length - 1 - i) & 1);
        }
        return all;
    }

    private static byte[] blockCodeWord(byte[] bits) {
        int payload = 0;
        for (byte bit : bits) {
            payload = payload << 1 | (bit & 1);
        }
        byte[] word = new byte[BLOCK_CODE.length()];
        for (int i = 0; i < word.length; i++) {
            word[i] = (byte) (Integer.bitCount(payload & BLOCK_CODE.parityMask(i, bits.length)) & 1);
        }
        return word;
    }
}
