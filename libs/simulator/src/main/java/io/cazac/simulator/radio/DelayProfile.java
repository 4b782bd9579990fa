package io.cazac.simulator.radio;

import java.util.Arrays;
import java.util.List;

/** The multipath profiles of TS 36.104 Annex B.2, with their powers scaled to a sum of 1. */
public enum DelayProfile {
    /** Extended pedestrian A. */
    EPA(new int[] {0, 30, 70, 90, 110, 190, 410}, new double[] {0, -1, -2, -3, -8, -17.2, -20.8}),
    /** Extended vehicular A. */
    EVA(
            new int[] {0, 30, 150, 310, 370, 710, 1090, 1730, 2510},
            new double[] {0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9}),
    /** Extended typical urban. */
    ETU(new int[] {0, 50, 120, 200, 230, 500, 1600, 2300, 5000}, new double[] {-1, -1, -1, 0, 0, 0, -3, -5, -7});

    static final int MAX_TAPS = 9;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Tap> taps;

    DelayProfile(int[] delaysNs, double[] powersDb) {
        double total = Arrays.stream(powersDb).map(Decibels::toPower).sum();
        Tap[] scaled = new Tap[delaysNs.length];
        Arrays.setAll(scaled, i -> new Tap(delaysNs[i] / 1000.0, Decibels.toPower(powersDb[i]) / total));
        taps = List.of(scaled);
    }

    List<Tap> taps() {
        return taps;
    }

    /** One path, and its mean share of the power. */
    record Tap(double delayUs, double power) {}
}
