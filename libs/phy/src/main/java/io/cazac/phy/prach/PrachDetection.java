package io.cazac.phy.prach;

/**
 * A preamble that was heard.
 *
 * @param preamble its index, 0 to 63
 * @param delayUs that of its strongest path, which may be a little below zero
 * @param snrDb its power over that of noise and interference in its own subcarriers, as a mean over the antennas
 */
public record PrachDetection(int preamble, double delayUs, double snrDb) {
    private static final double STEP_US = 16 / 30.72;
    private static final int MAX_TIMING_ADVANCE = 1282;

    /** Returns the command for the random access response, in steps of 16 Ts (TS 36.213 4.2.3). */
    public int timingAdvance() {
        return (int) Math.max(0, Math.min(MAX_TIMING_ADVANCE, Math.round(delayUs / STEP_US)));
    }
}
