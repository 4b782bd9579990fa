package io.cazac.simulator.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MomentsTest {
    /** The exponential distribution is as skewed as a power in a fade, and its mean and its deviation are both 1. */
    @Test
    void itsIntervalsHoldTheTruthNineteenTimesInTwenty() {
        SplittableRandom random = new SplittableRandom(1);
        int means = 0;
        int deviations = 0;

        for (int trial = 0; trial < 1000; trial++) {
            Moments sample = new Moments();
            random.doubles(2000).forEach(uniform -> sample.add(-Math.log(1 - uniform)));
            means += holdsOne(sample.mean());
            deviations += holdsOne(sample.deviation());
        }

        assertThat(means).isBetween(925, 975);
        assertThat(deviations).isBetween(925, 975);
    }

    private static int holdsOne(Estimate estimate) {
        return estimate.lower() <= 1 && 1 <= estimate.upper() ? 1 : 0;
    }
}
