package io.cazac.examples.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.Warnings;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedCapture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
    @Test
    void hearsTheAnswerAndTheSilence() {
        assertThat(DecodeOneAck.run().results())
                .map(uci -> uci.rnti() + " " + uci.value().text())
                .containsExactly("70 AN", "71 DTX");
    }

    @Test
    void printsWhatWasSent(@TempDir Path folder) throws IOException {
        CellConfig cell = CellConfig.of(
                Carrier.of(1, 6, CyclicPrefix.NORMAL), Downlink.of(1, 6), new PucchConfig(2, 0, 0, 0), null, List.of());
        SimulatedCapture.write(folder, cell, new Scenario().seed(1).snrDb(15).missedAssignments(0), 40, truth -> {});
        List<String> lines = new ArrayList<>();

        DecodeCapture.print(folder, line -> lines.add(line), Warnings.IGNORE);

        List<String> truth = Files.readAllLines(folder.resolve("truth.csv"));
        assertThat(lines)
                .hasSizeGreaterThan(40)
                .zipSatisfy(
                        truth.subList(1, truth.size()),
                        (line, row) -> assertThat(row).startsWith(line + ","));
    }
}
