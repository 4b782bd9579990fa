package io.cazac.phy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DecibelsTest {
    @Test
    void agreesWithTheLogarithm() {
        for (double ratio = 1e-30; ratio < 1e30; ratio *= 1.037) {
            assertThat(Decibels.of(ratio)).isCloseTo(10 * Math.log10(ratio), within(1e-6));
        }
    }
}
