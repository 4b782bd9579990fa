package io.cazac.simulator.study;

import io.cazac.simulator.radio.Decibels;
import io.cazac.simulator.score.ErrorRate;

/** A measured value, with the ends of its 95 % confidence interval. */
record Estimate(double value, double lower, double upper, long trials) {
    /** A power of zero is reported as -100 dB. */
    private static final double POWER_FLOOR = 1e-10;

    static Estimate of(ErrorRate errors) {
        return new Estimate(errors.rate(), errors.lower(), errors.upper(), errors.trials());
    }

    /** Returns the estimate of a quantity that is never negative, and whose error is normal. */
    static Estimate around(double value, double standardError, long trials) {
        double halfWidth = ErrorRate.Z_95 * standardError;
        return new Estimate(value, Math.max(value - halfWidth, 0), value + halfWidth, trials);
    }

    Estimate inDecibels() {
        return new Estimate(decibels(value), decibels(lower), decibels(upper), trials);
    }

    private static double decibels(double power) {
        return Decibels.fromPower(Math.max(power, POWER_FLOOR));
    }
}
