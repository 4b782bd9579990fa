package io.cazac.mac.decode;

import io.cazac.mac.occasion.Transmission;
import io.cazac.phy.FalseAlarmRates;
import io.cazac.phy.pucch.DetectionThreshold;

/** The detection thresholds that keep a cell's false alarms under their ceilings. */
record Thresholds(DetectionThreshold ack, DetectionThreshold sr, DetectionThreshold report) {
    /** The share of each ceiling to aim at. */
    private static final double AIM = 0.7;

    static Thresholds of(FalseAlarmRates ceilings) {
        // Half of the bits that noise gives are NACKs, which TS 36.104 8.3.1 does not count.
        return new Thresholds(under(ceilings.dtxToAck(), 2), under(ceilings.sr(), 1), under(ceilings.report(), 1));
    }

    DetectionThreshold of(Transmission.Resource resource) {
        return switch (resource) {
            case ACK -> ack;
            case SR -> sr;
            case REPORT -> report;
            case NONE -> throw new IllegalArgumentException("silence has no threshold");
        };
    }

    /** Returns the rate to aim at under a ceiling. */
    static double aimedRate(double ceiling) {
        return ceiling == 1 ? 1 : AIM * ceiling;
    }

    /** Returns the rate for a second place in which the same signal is looked for: half of what the aim leaves of a ceiling. */
    static double spareRate(double ceiling) {
        return (1 - AIM) / 2 * ceiling;
    }

    private static DetectionThreshold under(double ceiling, int detectionsPerError) {
        return new DetectionThreshold(Math.min(aimedRate(ceiling) * detectionsPerError, 1));
    }
}
