package io.cazac.mac.decode;

import io.cazac.mac.occasion.Transmission;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.phy.FalseAlarmRates;
import io.cazac.phy.pucch.DetectionThreshold;

/** The detection thresholds that keep a cell's false alarms under their ceilings. */
record Thresholds(
        DetectionThreshold ack, DetectionThreshold sr, DetectionThreshold report, DetectionThreshold besideGrant) {
    /** The share of each ceiling to aim at. */
    private static final double AIM = 0.7;

    /** Scales the false-alarm rate for the PUCCH of a UE that has a grant, as few grants are missed. Our own choice. */
    private static final double BESIDE_GRANT_SCALE = 0.1;

    static Thresholds of(FalseAlarmRates ceilings) {
        // Half of the bits that noise gives are NACKs, which TS 36.104 8.3.1 does not count.
        return new Thresholds(
                under(ceilings.dtxToAck(), 2),
                under(ceilings.sr(), 1),
                under(ceilings.report(), 1),
                under(
                        Math.min(ceilings.sr(), Math.min(ceilings.dtxToAck(), ceilings.report())) * BESIDE_GRANT_SCALE,
                        1));
    }

    DetectionThreshold of(UeOccasion occasion, Transmission.Resource resource) {
        if (occasion.pusch()) {
            return besideGrant;
        }
        return switch (resource) {
            case ACK -> ack;
            case SR -> sr;
            case REPORT -> report;
            case NONE -> throw new IllegalArgumentException("silence has no threshold");
        };
    }

    private static DetectionThreshold under(double ceiling, int detectionsPerError) {
        return new DetectionThreshold(ceiling == 1 ? 1 : Math.min(AIM * ceiling * detectionsPerError, 1));
    }
}
