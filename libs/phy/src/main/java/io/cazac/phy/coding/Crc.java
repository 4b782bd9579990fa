package io.cazac.phy.coding;

import io.cazac.phy.internal.simd.LittleEndian;

/** A cyclic redundancy check of TS 36.212 5.1.1. A word that ends with its CRC has a remainder of zero. */
final class Crc {
    /** CRC 24A. */
    static final Crc TRANSPORT_BLOCK = new Crc(24, 0x864CFB);

    /** CRC 24B. */
    static final Crc CODE_BLOCK = new Crc(24, 0x800063);

    /** CRC 8. */
    static final Crc REPORT = new Crc(8, 0x9B);

    private final int width;

    /** Without its top term. It and the register fill the high bits of an int. */
    private final int polynomial;

    /** At 256 n + b, the register after the byte b and then n bytes of zero. */
    private final int[] table = new int[Long.BYTES * 256];

    private Crc(int width, int polynomial) {
        this.width = width;
        this.polynomial = polynomial << (Integer.SIZE - width);
        for (int i = 0; i < table.length; i++) {
            int register = i < 256 ? i << 24 : table[i - 256];
            for (int bit = 0; bit < 8; bit++) {
                register = shift(register);
            }
            table[i] = register;
        }
    }

    int width() {
        return width;
    }

    /** Returns the CRC of the first bytes of a packed word. */
    int ofBytes(byte[] bytes, int count) {
        int register = 0;
        int i = 0;
        // Eight look-ups that do not wait for one another.
        for (; i + Long.BYTES <= count; i += Long.BYTES) {
            long word = LittleEndian.getLong(bytes, i);
            int first = (int) word ^ Integer.reverseBytes(register);
            register = afterWord((int) (word >>> Integer.SIZE), 0) ^ afterWord(first, Integer.BYTES);
        }
        for (; i < count; i++) {
            register = register << 8 ^ table[(register >>> 24 ^ bytes[i]) & 0xFF];
        }
        return register >>> (Integer.SIZE - width);
    }

    /** Returns the CRC of the first bits of a word with one bit in each byte. */
    int ofBits(byte[] bits, int count) {
        int register = 0;
        for (int i = 0; i < count; i++) {
            register = shift(register ^ bits[i] << 31);
        }
        return register >>> (Integer.SIZE - width);
    }

    /** Writes the CRC of the first bytes after them. */
    void append(byte[] bytes, int count) {
        int crc = ofBytes(bytes, count);
        for (int i = 0; i < width / 8; i++) {
            bytes[count + i] = (byte) (crc >> (width - 8 - 8 * i));
        }
    }

    /** Returns, for each bit of a word, what it adds to the word's CRC when it is 1. */
    int[] terms(int bitCount) {
        int[] terms = new int[bitCount];
        int register = polynomial;
        for (int i = bitCount - 1; i >= 0; i--) {
            terms[i] = register >>> (Integer.SIZE - width);
            register = shift(register);
        }
        return terms;
    }

    /** Returns the register after four bytes, the lowest first, and then some bytes of zero. */
    private int afterWord(int word, int zeros) {
        return (table[256 * (zeros + 3) + (word & 0xFF)] ^ table[256 * (zeros + 2) + (word >>> 8 & 0xFF)])
                ^ (table[256 * (zeros + 1) + (word >>> 16 & 0xFF)] ^ table[256 * zeros + (word >>> 24)]);
    }

    private int shift(int register) {
        return register << 1 ^ (register >> 31 & polynomial);
    }
}
