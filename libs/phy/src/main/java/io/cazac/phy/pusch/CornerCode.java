package io.cazac.phy.pusch;

/**
 * The code of one or two bits of ACK or RI (TS 36.212 5.2.2.6). Its placeholders put every symbol on a corner of the constellation,
 * so a symbol is told by its first two bits.
 */
final class CornerCode {
    private CornerCode() {}

    /**
     * Returns the first two bits of a symbol after scrambling, the first as the least significant.
     *
     * @param value the field's bits, the first as the most significant
     * @param scrambling the scrambling sequence at this symbol
     */
    static int corner(int value, int bitCount, int symbol, int scrambling) {
        if (bitCount == 1) {
            return 3 * ((value ^ scrambling) & 1);
        }
        int period = value >> 1 | (value & 1) << 1 | (Integer.bitCount(value) & 1) << 2;
        return ((period | period << 3) >> (2 * (symbol % 3)) ^ scrambling) & 3;
    }
}
