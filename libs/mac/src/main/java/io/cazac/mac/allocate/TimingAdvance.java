package io.cazac.mac.allocate;

import io.cazac.phy.internal.Ranges;

/**
 * A timing advance command (TS 36.213 4.2.3).
 *
 * @param steps T-A less 31, so -31 to 32; positive when the UE is to send earlier
 */
public record TimingAdvance(int rnti, int steps) {
    /** Subframes until the UE applies it. */
    public static final int DELAY = 6;

    /** 16 basic time units. */
    public static final double STEP_US = 16 / 30.72;

    static final int MIN_STEPS = -31;
    static final int MAX_STEPS = 32;

    public TimingAdvance {
        Ranges.check("steps", steps, MIN_STEPS, MAX_STEPS);
    }

    public double advanceUs() {
        return steps * STEP_US;
    }
}
