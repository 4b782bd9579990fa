package io.cazac.simulator.study;

import io.cazac.phy.internal.Ranges;

/** How long each point of a study is simulated. All points start from one seed, so layouts that are compared meet like fades. */
record Effort(int subframes, long seed) {
    Effort {
        Ranges.check("the number of subframes", subframes, Study.MIN_SUBFRAMES, Study.MAX_SUBFRAMES);
    }
}
