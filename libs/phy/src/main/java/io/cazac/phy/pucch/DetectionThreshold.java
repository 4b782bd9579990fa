package io.cazac.phy.pucch;

/** The bar that a transmission must clear to count as heard, set by how often silence may clear it. */
public final class DetectionThreshold {
    static final int MAX_MESSAGE_BITS = 15;

    /** Messages resemble each other, so 2^n of them give noise the chances of 2^(0.94 n). Found by simulation. */
    private static final double CHANCES_PER_BIT = 0.94;

    /** A signal that was found away from its UE's frequency shift has this much less of the false alarms to spend. */
    private static final double SEARCH_PENALTY = 100;

    private final float[] tracked = new float[MAX_MESSAGE_BITS + 1];
    private final float[] searched = new float[MAX_MESSAGE_BITS + 1];

    /**
     * Creates a threshold.
     *
     * @param falseAlarmRate how often a silent channel is reported as heard; 1 turns detection off, so that every channel is
     */
    public DetectionThreshold(double falseAlarmRate) {
        if (!(falseAlarmRate > 0 && falseAlarmRate <= 1)) {
            throw new IllegalArgumentException(
                    "the false-alarm rate is " + falseAlarmRate + "; allowed: over 0, up to 1");
        }
        for (int bits = 0; bits <= MAX_MESSAGE_BITS; bits++) {
            double perMessage = falseAlarmRate / StrictMath.pow(2, bits < 2 ? bits : CHANCES_PER_BIT * bits);
            tracked[bits] = falseAlarmRate == 1 ? Float.NEGATIVE_INFINITY : normalQuantile(perMessage);
            searched[bits] =
                    falseAlarmRate == 1 ? Float.NEGATIVE_INFINITY : normalQuantile(perMessage / SEARCH_PENALTY);
        }
    }

    /** Returns the bar in standard deviations. */
    float sigmas(int messageBits, boolean dopplerSearched) {
        return (dopplerSearched ? searched : tracked)[messageBits];
    }

    /** Returns what a standard normal value exceeds with this probability (Abramowitz and Stegun 26.2.23). */
    private static float normalQuantile(double tail) {
        if (tail > 0.5) {
            return -normalQuantile(1 - tail);
        }
        double t = Math.sqrt(-2 * StrictMath.log(tail));
        return (float) (t
                - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))));
    }
}
