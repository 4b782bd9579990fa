package io.cazac.simulator.study;

import java.util.Arrays;
import java.util.List;

/** The parameter on a chart's horizontal axis, and its values. */
record SweptParameter(String column, String label, List<Double> values) {
    /** The speeds of TR 25.913, from walking to the fastest train. */
    static final SweptParameter SPEED = of("speed_kmh", "Speed at 2 GHz (km/h)", 3, 60, 120, 240, 360, 500);

    private static final double CARRIER_HZ = 2e9;
    private static final double LIGHT_KMH = 1_079_252_848.8;

    static SweptParameter of(String column, String label, double... values) {
        return new SweptParameter(column, label, Arrays.stream(values).boxed().toList());
    }

    /** Returns the greatest Doppler shift at a value of {@link #SPEED}. */
    static double dopplerHz(double speedKmh) {
        return CARRIER_HZ * speedKmh / LIGHT_KMH;
    }
}
