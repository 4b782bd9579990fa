package io.cazac.capture;

import io.cazac.phy.Carrier;

/** Arithmetic on subframe counters that wrap. */
public final class Ttis {
    /** The TTIs in one cycle of the system frame number. */
    public static final int PERIOD = Carrier.TTI_CYCLE;

    private Ttis() {}

    /** Returns the value that equals {@code wrapped} modulo {@code period} and lies nearest to {@code reference}. */
    public static long nearest(long wrapped, long reference, int period) {
        int ahead = Math.floorMod(wrapped - reference, period);
        return reference + (ahead > period / 2 ? ahead - period : ahead);
    }
}
