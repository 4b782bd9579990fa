package io.cazac.phy.internal;

/** Power ratios in decibels: the same on every JVM, and without the native call that StrictMath makes on Java 17. */
public final class Decibels {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PER_OCTAVE = 10 * StrictMath.log10(2);
    private static final double PER_NEPER = 20 / StrictMath.log(10);

    private Decibels() {}

    /** Returns the natural logarithm of a ratio that is positive and finite. */
    public static double ln(double ratio) {
        return of(ratio) * (2 / PER_NEPER);
    }

    /** Returns 10 log10 of a ratio that is positive and finite, to within a millionth of a decibel. */
    public static double of(double ratio) {
        int octaves = Math.getExponent(ratio * ROOT_TWO);
        double rest = Math.scalb(ratio, -octaves);
        // Half the logarithm of the rest is the inverse hyperbolic tangent of z, which is under 0.18.
        double z = (rest - 1) / (rest + 1);
        double square = z * z;
        return PER_OCTAVE * octaves
                + PER_NEPER * z * (1 + square * (1 / 3.0 + square * (1 / 5.0 + square * (1 / 7.0))));
    }
}
