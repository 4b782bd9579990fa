package io.cazac.mac.occasion;

/** Reads numbers from strings of bits, one to a byte, the most significant first. */
final class Bits {
    private Bits() {}

    static long toLong(byte[] bits, int from, int count) {
        long value = 0;
        for (int i = from; i < from + count; i++) {
            value = 2 * value + bits[i];
        }
        return value;
    }
}
