package io.cazac.phy.internal;

/** Range checks whose messages name the setting, its value and what is allowed. */
public final class Ranges {
    private Ranges() {}

    /** Returns {@code value} if it lies in {@code min..max}, ends included. */
    public static int check(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " is " + value + "; allowed: " + min + " to " + max);
        }
        return value;
    }
}
