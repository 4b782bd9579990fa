package io.cazac.simulator.radio;

import java.math.BigDecimal;

/** Range checks for the simulator's real-valued settings. NaN is outside every range. */
public final class Limits {
    private Limits() {}

    /** Returns {@code value} if it lies in {@code min..max}, ends included. */
    public static double check(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(
                    name + " is " + text(value) + "; allowed: " + text(min) + " to " + text(max));
        }
        return value;
    }

    /** Returns a setting as a user would write it. */
    public static String text(double value) {
        return Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
