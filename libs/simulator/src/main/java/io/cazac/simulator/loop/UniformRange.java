package io.cazac.simulator.loop;

import java.util.SplittableRandom;

/** A range from which each UE of a group draws its own value, uniformly. */
record UniformRange(double least, double most) {
    static UniformRange of(double value) {
        return new UniformRange(value, value);
    }

    double draw(SplittableRandom random) {
        return least + (most - least) * random.nextDouble();
    }

    long drawTti(SplittableRandom random) {
        return Math.round(draw(random));
    }
}
