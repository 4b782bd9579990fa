package io.cazac.phy.prach;

/** The points that divide the unit circle evenly, from 1 anticlockwise. */
final class Phasors {
    private final float[] cos;
    private final float[] sin;

    Phasors(int count) {
        cos = new float[count];
        sin = new float[count];
        for (int i = 0; i < count; i++) {
            cos[i] = (float) StrictMath.cos(2 * Math.PI * i / count);
            sin[i] = (float) StrictMath.sin(2 * Math.PI * i / count);
        }
    }

    float cos(int index) {
        return cos[index];
    }

    float sin(int index) {
        return sin[index];
    }
}
