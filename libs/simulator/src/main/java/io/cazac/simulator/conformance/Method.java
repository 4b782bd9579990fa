package io.cazac.simulator.conformance;

import io.cazac.phy.internal.Ranges;

/**
 * How the tests are measured.
 *
 * @param trials the transmissions at each of the SNRs next to the limit
 * @param continuousFading whether a fade runs on between trials, as on a test bench. Slow channels then need many more trials
 *     than the intervals allow for. Otherwise each trial has a fade of its own.
 * @param throughSamples whether the signal is modulated, digitised and demodulated on its way, or handed over as a grid
 */
public record Method(int trials, long seed, boolean continuousFading, boolean throughSamples) {
    public static final int DEFAULT_TRIALS = 20_000;

    public Method {
        Ranges.check("the number of trials", trials, 1000, 10_000_000);
    }

    /** Returns the quick method: grids, and independent trials. */
    public static Method of(int trials, long seed) {
        return new Method(trials, seed, false, false);
    }
}
