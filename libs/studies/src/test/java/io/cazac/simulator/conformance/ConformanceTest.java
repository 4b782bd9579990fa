package io.cazac.simulator.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A subset that has every procedure, antenna count, channel, prefix and bandwidth. */
class ConformanceTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1a-single-2rx-EPA5-10MHz",
                "1a-single-2rx-ETU300-20MHz",
                "1a-single-4rx-EVA70-3MHz",
                "1a-single-8rx-ETU70-extended-5MHz",
                "1a-multi-2rx-ETU70-15MHz",
                "2-dtx-2rx-EVA5-5MHz",
                "2-forced-2rx-ETU70-1.4MHz"
            })
    void isMetWithTheMarginThatWePromise(String name) {
        Requirement requirement = Requirements.matching(List.of(name)).get(0);
        double snrDb = requirement.snrDb() - requirement.procedure().goalDb();

        TestBench bench = new TestBench(requirement, snrDb, new Method(6000, 1, false, false)).runTo(6000);

        assertThat(bench.errors().rate()).isLessThanOrEqualTo(Requirement.ERROR_LIMIT);
        assertThat(bench.falseAlarms().exceeds(Requirement.FALSE_ALARM_LIMIT))
                .as("too many false alarms: %s", bench.falseAlarms())
                .isFalse();
    }
}
