package io.cazac.mac.allocate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A scalar Kalman filter for a random walk, with our timing or power commands as its control input. */
final class KalmanTracker {
    private static final double UNKNOWN_VARIANCE = 1e4;

    private final double variancePerMs;
    private double value;
    private double variance = UNKNOWN_VARIANCE;
    private long measuredTti;

    /** The sum of all commands. */
    private double commandSum;

    /** Measurements from before this do not show the last command yet. */
    private long settledTti = Long.MIN_VALUE;

    KalmanTracker(double variancePerMs) {
        this.variancePerMs = variancePerMs;
    }

    /**
     * Takes a measurement.
     *
     * @param obeyed false if the UE never got our commands, which are then added to what was measured
     */
    void measure(long tti, double measured, double measurementVariance, boolean obeyed) {
        if (tti < settledTti) {
            return;
        }
        variance += isKnown() ? variancePerMs * (tti - measuredTti) : 0;
        double gain = variance / (variance + measurementVariance);
        value += gain * (measured + (obeyed ? 0 : commandSum) - value);
        variance *= 1 - gain;
        measuredTti = tti;
    }

    /** Notes a command that moves the quantity from a TTI on. */
    void applyCommand(double change, long fromTti) {
        value += change;
        commandSum += change;
        settledTti = fromTti;
    }

    /** The estimate, once every command has been applied. */
    double value() {
        return value;
    }

    double commandSum() {
        return commandSum;
    }

    boolean isKnown() {
        return variance < UNKNOWN_VARIANCE;
    }

    /** Whether the estimate is further from a target than both a tolerance and some of its own standard deviations. */
    boolean isOff(double target, double tolerance, double deviations) {
        double error = value - target;
        return isKnown() && Math.abs(error) > tolerance && error * error > deviations * deviations * variance;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(value);
        out.writeDouble(variance);
        out.writeLong(measuredTti);
        out.writeDouble(commandSum);
        out.writeLong(settledTti);
    }

    void readFrom(DataInput in) throws IOException {
        value = in.readDouble();
        variance = in.readDouble();
        measuredTti = in.readLong();
        commandSum = in.readDouble();
        settledTti = in.readLong();
    }
}
