package io.cazac.mac.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SearchSpaceTest {
    /** Y is 58573 in subframe 0 and 15371 in subframe 2 for this RNTI. */
    private static final int RNTI = 4660;

    @Test
    void shouldHashTheRntiOnceForEachSubframeOfTheFrame() {
        assertThat(SearchSpace.candidates(RNTI, 0, 1, 41)).containsExactly(25, 26, 27, 28, 29, 30);
        assertThat(SearchSpace.candidates(RNTI, 10, 4, 41)).containsExactly(12, 16);
        assertThat(SearchSpace.candidates(RNTI, -8, 1, 41)).containsExactly(37, 38, 39, 40, 0, 1);
    }

    @Test
    void shouldHaveNoCandidateTwiceAndNoneWiderThanTheRegion() {
        assertThat(SearchSpace.candidates(RNTI, 0, 2, 6)).containsExactlyInAnyOrder(0, 2, 4);
        assertThat(SearchSpace.candidates(RNTI, 0, 8, 6)).isEmpty();
    }
}
