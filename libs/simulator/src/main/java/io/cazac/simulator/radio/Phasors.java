package io.cazac.simulator.radio;

/**
 * Sines and cosines from a table, good to -67 dB and the same on every JVM. A phase is a {@code long} in which 2^64 is one
 * turn, so that sums and products wrap as angles do.
 */
final class Phasors {
    private static final int BITS = 12;
    private static final int SIZE = 1 << BITS;
    private static final long HALF_STEP = 1L << (Long.SIZE - BITS - 1);
    private static final float[] COS = new float[SIZE];
    private static final float[] SIN = new float[SIZE];

    static {
        for (int i = 0; i < SIZE; i++) {
            COS[i] = (float) StrictMath.cos(2 * Math.PI * i / SIZE);
            SIN[i] = (float) StrictMath.sin(2 * Math.PI * i / SIZE);
        }
    }

    private Phasors() {}

    static long phase(double turns) {
        return (long) ((turns - Math.rint(turns)) * 0x1p64);
    }

    static float cos(long phase) {
        return COS[index(phase)];
    }

    static float sin(long phase) {
        return SIN[index(phase)];
    }

    private static int index(long phase) {
        return (int) ((phase + HALF_STEP) >>> (Long.SIZE - BITS));
    }
}
