package io.cazac.phy.pucch;

import java.util.List;

/**
 * A linear code for short reports. A payload of A bits uses the first A columns.
 *
 * @param maxBits the number of columns, and so the largest payload
 * @param rows one row of the generator for each coded bit, with column 0 as its most significant bit
 */
public record BlockCode(int maxBits, List<Integer> rows) {
    /** The (20, A) code of TS 36.212 Table 5.2.3.3-1. */
    public static final BlockCode LTE = new BlockCode(
            13,
            List.of(
                    0b1100000000110,
                    0b1110000001110,
                    0b1001001011111,
                    0b1011000010111,
                    0b1111000100111,
                    0b1100101110111,
                    0b1010101011111,
                    0b1001100110111,
                    0b1101100101111,
                    0b1011101001111,
                    0b1010011101111,
                    0b1110011010111,
                    0b1001010111111,
                    0b1101010101111,
                    0b1000110100101,
                    0b1100111101101,
                    0b1110111001011,
                    0b1001110010011,
                    0b1101111100000,
                    0b1000011000000));

    public BlockCode {
        rows = List.copyOf(rows);
    }

    /** Returns the number of coded bits. */
    public int length() {
        return rows.size();
    }

    /** Returns the bits of a payload, first bit most significant, whose parity is coded bit {@code index}. */
    public int parityMask(int index, int payloadBits) {
        return rows.get(index) >> (maxBits - payloadBits);
    }
}
