package io.cazac.simulator.conformance;

import io.cazac.phy.internal.Ranges;
import java.util.Locale;

/**
 * How the tests are measured.
 *
 * @param trials the transmissions at each of the SNRs next to the limit
 * @param continuousFading whether fading is continuous from trial to trial, as on a test bench. Slow channels then need many more trials
 *     than the intervals allow for. Otherwise each trial has a fade of its own.
 * @param throughSamples whether the signal is modulated, digitised and demodulated on its way, or handed over as a grid
 */
public record Method(int trials, long seed, boolean continuousFading, boolean throughSamples) {
    public static final int DEFAULT_TRIALS = 20_000;

    public Method {
        Ranges.check("the number of trials", trials, 1000, 10_000_000);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%,d trials at each SNR next to the limit, seed %d, %s, %s",
                trials,
                seed,
                continuousFading ? "continuous fading" : "a new fade for each trial",
                throughSamples ? "through samples" : "on grids");
    }
}
