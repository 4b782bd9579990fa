package io.cazac.simulator.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.capture.BadInputException;
import io.cazac.mac.allocate.Policy;
import io.cazac.mac.plan.UeRequest;
import io.cazac.simulator.loop.UeGroup.Change;
import io.cazac.simulator.radio.Channel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioReaderTest {
    @Test
    void readsEveryKindOfKeyHoweverItIsSpelt() {
        LoopScenario scenario = Scenarios.of(
                50,
                "Seed: 9",
                "antennas: 4",
                "allocator: {delay: 6, target_snr_db: 7.5, usesSounding: no, persistentEdgeRbs: 1}",
                "ues:",
                "- count: 2",
                "- transmissionMode: tm4",
                "  sr-period: 20",
                "  cqiPeriod: 40",
                "  srsPeriod: 0",
                "  join: [5, 1]",
                "  leave: 40",
                "  SNR_dB: [-1, 3]",
                "  changes: [{at: 30, channel: etu 300 Hz, nacks: .5}]");

        assertThat(scenario).hasToString("3 UEs, 50 subframes, 4 antennas, seed 9, blind grants");
        assertThat(scenario.delay()).isEqualTo(6);
        assertThat(scenario.policy()).isEqualTo(new Policy(7.5, false, 1));
        assertThat(scenario.groups().get(0).requests())
                .containsExactly(UeRequest.of(70, 10, 20, 20), UeRequest.of(71, 10, 20, 20));
        assertThat(scenario.groups().get(1))
                .isEqualTo(new UeGroup(
                        List.of(new UeRequest(72, 4, 20, 40, 0, false, false)),
                        new Change(new UniformRange(1, 5), null, Map.of(Setting.SNR_DB, new UniformRange(-1, 3))),
                        List.of(new Change(
                                UniformRange.of(30),
                                Channel.parse("ETU300"),
                                Map.of(Setting.NACKS, UniformRange.of(0.5)))),
                        UniformRange.of(40)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    snr: 3                           | 'snr' is not a key
                    snrDb: 41                        | allowed: -20 to 40
                    snrDb: 1,5                       | allowed: a number
                    snrDb: [0,5, 1,5]                | a range has two ends
                    nacks: 10%                       | allowed: a number
                    srPeriod: 7                      | 5, 10, 20
                    srsPeriod: 7                     | 5, 10, 20
                    channel: EVA                     | as in EVA70
                    count: 2001                      | allowed: 1 to 2000
                    leave: [10, 30]                  | TTI 10 is not after the group has joined, at TTI 10
                    changes: [{at: 3, cqi: 1}]       | TTI 3 is not after the group has joined
                    changes: [{at: 20, srPeriod: 5}] | 'srPeriod' is not a key
                    changes: [{cqi: 1}]              | has no at
                    """)
    void aWrongValueIsRefusedWithItsLine(String line, String cause) {
        assertThatThrownBy(() -> Scenarios.of(50, "ues:", "- join: 10", "  " + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("loop.yaml, line 5", cause);
    }

    @Test
    void thereMustBeUesButNotTooMany() {
        assertThatThrownBy(() -> Scenarios.of(50, "ues: []")).hasMessageContaining("ues is empty");
        assertThatThrownBy(() -> Scenarios.of(50, "ues: [{count: 2000}, {}]"))
                .hasMessageContaining("the limit of 2000");
    }
}
