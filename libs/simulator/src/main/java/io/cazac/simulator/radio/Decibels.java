package io.cazac.simulator.radio;

/** Conversions between decibels and power ratios that give the same bits on every JVM. */
public final class Decibels {
    private Decibels() {}

    public static double toPower(double db) {
        return StrictMath.pow(10, db / 10);
    }

    public static double fromPower(double power) {
        return 10 * StrictMath.log10(power);
    }
}
