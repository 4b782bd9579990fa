package io.cazac.receiver.internal.sync;

/** Angles in turns, with results that are the same on every JVM. */
final class Phase {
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
}
