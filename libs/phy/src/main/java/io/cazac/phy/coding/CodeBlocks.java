package io.cazac.phy.coding;

import io.cazac.phy.internal.Ranges;

/**
 * How a transport block splits into code blocks (TS 36.212 5.1.2). Every size of the standard splits evenly, so filler bits
 * and a second size of code block never occur.
 *
 * @param count C
 * @param bits K, the size of each with its CRC
 */
public record CodeBlocks(int count, int bits) {
    /** The size of the transport block's CRC, and of a code block's. */
    static final int CRC_BYTES = 3;

    private static final int CRC_BITS = 8 * CRC_BYTES;

    /** Splits a block of A bits, and throws {@link IllegalArgumentException} if that is no size of LTE's. */
    public static CodeBlocks of(int blockBits) {
        Ranges.check("the block size", blockBits, TransportBlockSize.MIN_BITS, TransportBlockSize.MAX_BITS);
        int total = blockBits + CRC_BITS;
        int count = total <= TurboCode.MAX_BITS ? 1 : (total - 1) / (TurboCode.MAX_BITS - CRC_BITS) + 1;
        int bits = count == 1 ? total : total / count + CRC_BITS;
        if (total % count != 0 || !TurboCode.exists(bits)) {
            throw new IllegalArgumentException(
                    "the block size is " + blockBits + ", which does not split evenly into code blocks");
        }
        return new CodeBlocks(count, bits);
    }

    /** Returns the CRC that each code block ends with. A lone one ends with the transport block's. */
    Crc crc() {
        return count == 1 ? Crc.TRANSPORT_BLOCK : Crc.CODE_BLOCK;
    }

    /** Returns how much of the transport block and its CRC each code block holds. */
    int payloadBytes() {
        return bits / 8 - (count == 1 ? 0 : CRC_BYTES);
    }

    /** Returns E, a code block's share of G' symbols (5.1.4.1.2). */
    int codedBits(int index, int modulationBits, int symbolCount) {
        return modulationBits * ((symbolCount + index) / count);
    }
}
