package io.cazac.capture.sync;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

/** Angles in turns, with results that are the same on every JVM. */
final class Phase {
    private static final int N = SUBCARRIERS_PER_RB;
    private static final float[] DFT_RE = new float[N * N];
    private static final float[] DFT_IM = new float[N * N];

    static {
        for (int i = 0; i < N * N; i++) {
            double turns = -(double) (i / N * (i % N)) / N;
            DFT_RE[i] = (float) cos(turns);
            DFT_IM[i] = (float) sin(turns);
        }
    }

    private Phase() {}

    static double cos(double turns) {
        return StrictMath.cos(2 * Math.PI * wrap(turns));
    }

    static double sin(double turns) {
        return StrictMath.sin(2 * Math.PI * wrap(turns));
    }

    /** Returns the angle of a complex number, from -1/2 to 1/2. */
    static double of(double re, double im) {
        return StrictMath.atan2(im, re) / (2 * Math.PI);
    }

    /** Returns the same angle, from -1/2 to 1/2. */
    static double wrap(double turns) {
        return turns - Math.rint(turns);
    }

    /** Takes an RB's 12 subcarriers to its 12 cyclic shifts. Both start at {@code offset} in their arrays. */
    static void toShifts(float[] re, float[] im, float[] shiftRe, float[] shiftIm, int offset) {
        for (int shift = 0; shift < N; shift++) {
            float sumRe = 0;
            float sumIm = 0;
            for (int n = 0; n < N; n++) {
                sumRe += re[offset + n] * DFT_RE[shift * N + n] - im[offset + n] * DFT_IM[shift * N + n];
                sumIm += re[offset + n] * DFT_IM[shift * N + n] + im[offset + n] * DFT_RE[shift * N + n];
            }
            shiftRe[offset + shift] = sumRe;
            shiftIm[offset + shift] = sumIm;
        }
    }
}
