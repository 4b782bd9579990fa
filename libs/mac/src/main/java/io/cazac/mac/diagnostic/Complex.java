package io.cazac.mac.diagnostic;

/** A complex number. Pictures are taken seldom, so they can afford to allocate. */
record Complex(double re, double im) {
    static final Complex ZERO = new Complex(0, 0);

    /** Returns exp(j 2 pi turns). */
    static Complex ofTurns(double turns) {
        return new Complex(StrictMath.cos(2 * Math.PI * turns), StrictMath.sin(2 * Math.PI * turns));
    }

    Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex timesConjugate(double otherRe, double otherIm) {
        return new Complex(re * otherRe + im * otherIm, im * otherRe - re * otherIm);
    }

    double power() {
        return re * re + im * im;
    }
}
