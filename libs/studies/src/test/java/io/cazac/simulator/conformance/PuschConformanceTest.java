package io.cazac.simulator.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cazac.mac.pusch.UplinkMcs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PuschConformanceTest {
    private static final Method METHOD = new Method(4000, 1, false, false);

    /** Between them they have every clause, modulation, antenna count and prefix. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2rx-EPA5-A3-30pc-1.4MHz",
                "2rx-EPA5-A5-5MHz",
                "2rx-ETU300-A3.1-70pc-5MHz",
                "4rx-EVA70-A4-30pc-3MHz",
                "8rx-A4.2-70pc-10MHz",
                "8.2.2-ETU200-1.4MHz",
                "HST3-70pc-1.4MHz",
                "8.2.4-ETU70-A3.1-20MHz"
            })
    void isMetAtOurGoal(String pattern) {
        PuschRequirement requirement = only(pattern);
        var bench = new PuschBench(requirement, requirement.snrDb() - PuschOutcome.GOAL_DB, METHOD);

        Share share = bench.runTo(4 * bench.leastSubframes());

        assertThat(100 * share.value()).isGreaterThanOrEqualTo(requirement.percent());
        assertThat(bench.falseAlarms().exceeds(Requirement.FALSE_ALARM_LIMIT)).isFalse();
    }

    @Test
    void aLimitThatNoReceiverCouldMeetFailsAtEveryMargin() {
        var impossible = new PuschRequirement(PuschRequirement.Clause.FADING, 2, "EPA5", ReferenceChannel.A4, 70, 6, 0);

        PuschOutcome outcome = PuschOutcome.measure(impossible, METHOD);

        assertThat(outcome.verdict()).isEqualTo("FAIL");
        assertThat(outcome.steps()).extracting(PuschOutcome.Step::snrDb).containsExactly(-2.0, -1.0, 0.0);
        assertThat(outcome.steps()).allMatch(PuschOutcome.Step::settled);
    }

    /** The block sizes of TS 36.104 Annex A, at each bandwidth. */
    @ParameterizedTest
    @CsvSource({
        "A3, 600 1544 2216 5160 6712 10296",
        "A4, 2600 6456 10680 21384 32856 43816",
        "A5, 4392 11064 18336 36696 55056 75376",
        "A7, 1288 2600 5160 10680 10680 10680",
        "A8, 256 600 1224 2216 2216 2216",
        "A13, 1736 4264 7224 14112 21384 28336",
        "A3_1, 104 104 104 104 104 104",
        "A4_1, 408 408 408 408 408 408",
        "A4_2, 376 376 376 376 376 376",
        "A5_1, 712 712 712 712 712 712"
    })
    void aReferenceChannelHasTheStandardsBlocks(ReferenceChannel frc, String sizes) {
        assertThat(TestNames.BANDWIDTHS_RBS.stream()
                        .map(rbs -> Integer.toString(UplinkMcs.blockBits(frc.mcs(rbs), frc.rbCount(rbs)))))
                .containsExactly(sizes.split(" "));
    }

    @Test
    void oneRbIsRunAtTheLowestSnrOfItsRow() {
        assertThat(only("2rx-EVA5-A4.1-70pc-20MHz").standIn().snrDb()).isEqualTo(11.3);
        assertThat(only("2rx-EPA5-A4-70pc-20MHz").standIn().snrDb()).isEqualTo(11.5);
    }

    /** Half of 100 fades deliver all of their four blocks, and half none: 100 independent trials, not 400. */
    @Test
    void trialsThatShareAFadeCountAsOne() {
        Share share = Share.NONE;
        for (int fade = 0; fade < 100; fade++) {
            share = share.plus(4 * (fade % 2), 4);
        }
        assertThat(share.standardError(0.5)).isCloseTo(0.05, within(0.001));
    }

    private static PuschRequirement only(String pattern) {
        List<PuschRequirement> matches = PuschRequirement.ALL.stream()
                .filter(requirement -> TestNames.matches(requirement.name(), pattern))
                .toList();
        assertThat(matches).hasSize(1);
        return matches.get(0);
    }
}
