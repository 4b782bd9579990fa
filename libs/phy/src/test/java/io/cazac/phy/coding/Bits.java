package io.cazac.phy.coding;

import java.util.Random;

/** Bits as text, and a channel for them. */
final class Bits {
    private Bits() {}

    static byte[] parse(String text) {
        byte[] bits = new byte[text.length()];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (byte) (text.charAt(i) - '0');
        }
        return bits;
    }

    static byte[] randomBlock(Random random, int blockBits) {
        byte[] block = new byte[blockBits / 8];
        random.nextBytes(block);
        return block;
    }

    /** Returns soft bits of one magnitude, with no errors. */
    static byte[] clean(byte[] coded, int magnitude) {
        byte[] soft = new byte[coded.length];
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (byte) ((2 * coded[i] - 1) * magnitude);
        }
        return soft;
    }

    /** Returns the soft bits of BPSK in white noise, at an Es/N0 for each coded bit. */
    static byte[] noisy(byte[] coded, double esN0Db, Random random) {
        double mean = 4 * Math.pow(10, esN0Db / 10);
        byte[] soft = new byte[coded.length];
        for (int i = 0; i < soft.length; i++) {
            double ratio = (2 * coded[i] - 1) * mean + Math.sqrt(2 * mean) * random.nextGaussian();
            soft[i] = (byte) Math.max(-127, Math.min(127, Math.round(8 * ratio)));
        }
        return soft;
    }
}
