package io.cazac.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.CellConfig;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@NeedsReferenceData
@SuppressWarnings("deprecation")
class ReferenceCapturesTest {
    @ParameterizedTest
    @CsvSource({"small-cell, 2, 400", "dense-4rx, 4, 100", "busy-20mhz, 2, 40", "real-ue-a, 1, 1"})
    void shouldGiveEverySubframeItsSamplesAndAssignments(String name, int antennas, int subframes) throws IOException {
        Path folder = Shared.capture(name);
        List<String> warnings = new ArrayList<>();
        CellConfig cell = CellFile.read(folder.resolve("cell.yaml"), warnings::add);
        List<String> rows = new ArrayList<>();
        int count = 0;
        try (Capture capture = Capture.open(
                List.of(folder), cell, folder.resolve("schedule.csv"), CaptureOptions.NONE, warnings::add)) {
            for (CapturedSubframe subframe = capture.next(); subframe != null; subframe = capture.next()) {
                assertThat(subframe.antennas()).hasSize(antennas).doesNotContain(new AntennaFrame.Missing());
                subframe.plan()
                        .assignments()
                        .forEach(a -> rows.add(a.tti() + "," + a.rnti() + "," + a.cce() + "," + a.codewords() + ","
                                + a.harqProcess()));
                count++;
            }
        }
        assertThat(count).isEqualTo(subframes);
        assertThat(rows)
                .isEqualTo(Files.readAllLines(folder.resolve("schedule.csv")).stream()
                        .skip(1)
                        .toList());
        assertThat(warnings).isEmpty();
        assertThat(CellFile.parse(CellFile.format(cell), "copy")).isEqualTo(cell);
    }
}
