package io.cazac.mac.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
    @Test
    void takesAllOfAVeryShortCapture() {
        assertThat(taken(Sampler.fromStart(), 6788, 3)).containsExactly(6788L, 6789L, 6790L);
    }

    @Test
    void takesThreeASecondAndMeetsEveryOffsetOfAPeriod() {
        List<Long> taken = taken(Sampler.underWay(), 1, 110_000);

        assertThat(taken).hasSizeBetween(110 * 3, 110 * 3 + 3);
        assertThat(taken.stream().map(tti -> tti % 320).distinct()).hasSize(320);
    }

    @Test
    void aSuccessorTakesTheSameSubframes() {
        List<Long> first = taken(Sampler.fromStart(), 100, 5000);

        assertThat(taken(Sampler.underWay(), 2100, 3000))
                .isEqualTo(first.stream().filter(tti -> tti >= 2100).toList());
    }

    private static List<Long> taken(Sampler sampler, long firstTti, int count) {
        return LongStream.range(firstTti, firstTti + count)
                .filter(sampler::takes)
                .boxed()
                .toList();
    }
}
