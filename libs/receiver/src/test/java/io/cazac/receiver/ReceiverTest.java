package io.cazac.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.Warnings;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.SrConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.config.UeSpan;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedCapture;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiverTest {
    private static final CellConfig CELL = CellConfig.of(
            Carrier.of(1, 6, CyclicPrefix.NORMAL),
            Downlink.of(1, 6),
            new PucchConfig(2, 1, 0, 4),
            null,
            List.of(new UeConfig(70, 1, new SrConfig(0, 5), new CqiConfig(0, 9, null, true), null)));

    @Test
    void shouldGiveTheSameResultsFedByHandAsFromACapture(@TempDir Path folder) {
        SimulatedCapture files = SimulatedCapture.write(folder, CELL, new Scenario().seed(1), 200, truth -> {});
        List<SubframeResults> whole = new ArrayList<>();
        List<SubframeResults> fed = new ArrayList<>();

        try (UplinkCapture capture = open(files)) {
            Receiver.decode(capture, whole::add);
        }
        try (UplinkCapture capture = open(files)) {
            Receiver receiver = new Receiver(CELL);
            for (UplinkSubframe next = capture.next(); next != null; next = capture.next()) {
                fed.add(receiver.receive(next.plan(), next.antennas()));
            }
        }

        assertThat(whole)
                .hasSize(200)
                .isEqualTo(fed)
                .anyMatch(subframe -> !subframe.harq().outcomes().isEmpty());
    }

    @Test
    void shouldWriteRowsOnlyWhileAUeIsThere() {
        var receiver = new Receiver(new CellTimeline(CELL, List.of(new UeSpan(CELL.ue(70), 10, 30))));

        List<Long> due = LongStream.range(0, 50)
                .mapToObj(tti -> receiver.receive(SubframePlan.empty(tti), List.of(new AntennaFrame.Missing())))
                .filter(subframe -> subframe.uci().find(70, UciKind.SR) != null)
                .map(SubframeResults::tti)
                .toList();

        assertThat(due).containsExactly(10L, 20L);
        assertThatThrownBy(() -> receiver.receive(SubframePlan.empty(0), List.of()))
                .hasMessageContaining("TTI 0 comes after 49");
    }

    @Test
    void shouldPassOnWhatTheCallerThrows(@TempDir Path folder) {
        try (UplinkCapture capture = open(SimulatedCapture.write(folder, CELL, new Scenario(), 10, truth -> {}))) {
            assertThatThrownBy(() -> Receiver.decode(capture, subframe -> {
                        throw new UnsupportedOperationException("mine");
                    }))
                    .hasMessage("mine");
        }
    }

    private static UplinkCapture open(SimulatedCapture files) {
        return UplinkCapture.open(files.recording(), files.cell(), files.schedule(), Warnings.IGNORE);
    }
}
