package io.cazac.phy.internal;

/** A complex number, for synchronisation and diagnostics, which look at few subframes and may allocate. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);

    /** Returns exp(j 2 pi turns). */
    public static Complex ofTurns(double turns) {
        return new Complex(StrictMath.cos(2 * Math.PI * turns), StrictMath.sin(2 * Math.PI * turns));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex timesConjugate(double otherRe, double otherIm) {
        return new Complex(re * otherRe + im * otherIm, im * otherRe - re * otherIm);
    }

    public double power() {
        return re * re + im * im;
    }
}
