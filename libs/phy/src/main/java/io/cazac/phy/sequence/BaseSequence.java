package io.cazac.phy.sequence;

import io.cazac.phy.internal.Ranges;
import java.math.BigInteger;

/** A base sequence of the uplink reference signals (TS 36.211 5.5.1): unit magnitude, one element for each subcarrier. */
public final class BaseSequence {
    public static final int GROUPS = 30;

    private final float[] re;
    private final float[] im;

    /**
     * Computes a sequence.
     *
     * @param group u, 0 to 29
     * @param number v, 0 or 1
     * @param length 12, 24, or 36 and more
     */
    public BaseSequence(int group, int number, int length) {
        Ranges.check("the sequence group", group, 0, GROUPS - 1);
        Ranges.check("the sequence number", number, 0, 1);
        re = new float[length];
        im = new float[length];
        if (length == 12 || length == 24) {
            byte[] eighths = (length == 12 ? PhaseTables.ONE_RB : PhaseTables.TWO_RBS)[group];
            for (int n = 0; n < length; n++) {
                set(n, eighths[n] / 8.0);
            }
        } else {
            fillZadoffChu(group, number, primeBelow(Ranges.check("the sequence length", length, 36, 1320)));
        }
    }

    public int length() {
        return re.length;
    }

    public float re(int n) {
        return re[n];
    }

    public float im(int n) {
        return im[n];
    }

    private void fillZadoffChu(int group, int number, int prime) {
        long twice = 2L * prime * (group + 1);
        long root = (twice + 31) / 62 + (twice / 31 % 2 == 0 ? number : -number);
        for (int n = 0; n < re.length; n++) {
            int m = n % prime;
            // Reduced in integers: the unreduced phase of a long sequence outgrows a float.
            set(n, -(double) (root * m * (m + 1) / 2 % prime) / prime);
        }
    }

    private void set(int n, double turns) {
        re[n] = (float) StrictMath.cos(2 * Math.PI * turns);
        im[n] = (float) StrictMath.sin(2 * Math.PI * turns);
    }

    private static int primeBelow(int length) {
        int candidate = length - 1;
        while (!BigInteger.valueOf(candidate).isProbablePrime(64)) {
            candidate--;
        }
        return candidate;
    }
}
