package io.cazac.simulator.study;

import io.cazac.phy.internal.Ranges;

/** The length and seed of each point's simulation. All points share the seed, so layouts are compared under similar fading. */
record MonteCarlo(int subframes, long seed) {
    MonteCarlo {
        Ranges.check("the number of subframes", subframes, Study.MIN_SUBFRAMES, Study.MAX_SUBFRAMES);
    }
}
