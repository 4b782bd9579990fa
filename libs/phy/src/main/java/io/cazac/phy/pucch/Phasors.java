package io.cazac.phy.pucch;

/** Sines and cosines from a table: quick, the same on every JVM, and with an error 60 dB down. */
final class Phasors {
    private static final int STEPS = 2048;
    private static final float[] COSINE = new float[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            COSINE[step] = (float) StrictMath.cos(2 * Math.PI * step / STEPS);
        }
    }

    private Phasors() {}

    /** Returns the table's step nearest to an angle of up to 100 turns either way. */
    static int step(float turns) {
        return (int) (turns * STEPS + (128 * STEPS + 0.5f));
    }

    static float cos(int step) {
        return COSINE[step & (STEPS - 1)];
    }

    static float sin(int step) {
        return COSINE[(step - STEPS / 4) & (STEPS - 1)];
    }
}
