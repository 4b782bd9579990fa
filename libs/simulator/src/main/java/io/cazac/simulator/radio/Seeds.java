package io.cazac.simulator.radio;

import java.util.SplittableRandom;

/** Derives unrelated random streams from one seed, so that adding a UE or an antenna leaves the others' draws alone. */
public final class Seeds {
    private Seeds() {}

    /** Returns the seed of the part of a simulation that {@code part} numbers. */
    public static long derive(long seed, long part) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ part).nextLong();
    }
}
