package io.cazac.simulator.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A subset that has both sets, and every format, antenna count, channel and frequency offset. */
class PrachConformanceTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "unrestricted-2rx-ETU70-270Hz-format0",
                "unrestricted-4rx-AWGN-0Hz-format1",
                "unrestricted-2rx-AWGN-0Hz-format2",
                "restricted-8rx-AWGN-625Hz-format0",
                "restricted-2rx-AWGN-1340Hz-format3"
            })
    void isMetWithTheMarginThatWePromise(String name) {
        PrachRequirement requirement = named(name);

        var errors = new PrachBench(requirement, 1).errors(requirement.snrDb() - PrachOutcome.GOAL_DB, 300, 300);

        assertThat(errors.rate()).isLessThanOrEqualTo(Requirement.ERROR_LIMIT);
    }

    @Test
    void failsAtAnSnrThatNoReceiverCouldMeet() {
        var tooHard = new PrachRequirement(
                false, 2, named("unrestricted-2rx-AWGN-0Hz-format0").channel(), 0, 0, -22);

        assertThat(PrachOutcome.measure(tooHard, new Method(1000, 1, false, false))
                        .verdict())
                .isEqualTo("FAIL");
    }

    private static PrachRequirement named(String name) {
        return PrachRequirement.ALL.stream()
                .filter(requirement -> requirement.name().equals("prach-8.4-" + name))
                .findFirst()
                .orElseThrow();
    }
}
