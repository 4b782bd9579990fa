package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real LTE stack's recording, in which UEs attach, are reconfigured, miss grants and leave. */
@NeedsReferenceData
class RealStackTest {
    @Test
    void shouldHearWhatWasSentOnThePucchAndWriteNoOtherRow(@TempDir Path out) throws IOException {
        Path capture = Shared.capture("stack-attach");
        TestCapture.decode(capture, out);

        Map<String, String[]> truth = rows(capture.resolve("truth.csv"));
        Map<String, String[]> results = rows(out.resolve("uci.csv"));

        assertThat(results.keySet()).isEqualTo(truth.keySet());
        for (String kind : List.of("ack", "sr", "cqi")) {
            List<String> sent = truth.keySet().stream()
                    .filter(key -> key.endsWith(kind) && truth.get(key)[4].equals("pucch"))
                    .toList();
            assertThat(sent)
                    .as(kind)
                    .isNotEmpty()
                    .filteredOn(key -> !truth.get(key)[3].equals(results.get(key)[3]))
                    .hasSizeLessThanOrEqualTo(sent.size() / 100);
        }
    }

    private static Map<String, String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .collect(Collectors.toMap(cells -> cells[0] + "," + cells[1] + "," + cells[2], cells -> cells));
    }
}
