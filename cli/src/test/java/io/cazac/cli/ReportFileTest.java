package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The data in report.html. */
class ReportFileTest {
    /** TS 36.211 Table 5.4.1-1, in degrees. */
    private static final Map<String, Integer> PHASES =
            Map.of("SR", 0, "N", 0, "NN", 0, "AN", 90, "A", 180, "AA", 180, "NA", 270);

    @TempDir
    private Path out;

    @ParameterizedTest
    @ValueSource(strings = {"real-ue-a", "small-cell", "extended-prefix", "high-speed-train"})
    @NeedsReferenceData
    void acksLieNearestToTheStandardsPoints(String name) throws IOException {
        List<JsonNode> points = decode(name).findValues("points").stream()
                .flatMap(JsonNode::valueStream)
                .filter(point -> PHASES.containsKey(point.get(3).asText()))
                .toList();

        long near = points.stream().filter(point -> errorDegrees(point) < 45).count();

        assertThat(near).isPositive().isGreaterThanOrEqualTo(Math.round(0.9 * points.size()));
    }

    @Test
    void anSrsThatNeverFallsOnTheCellsSubframesIsAWarningEverywhere() throws IOException {
        Path cell = Files.writeString(out.resolve("cell.yaml"), """
                cell:
                  physCellId: 422
                  ul-Bandwidth: 25
                  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 3}
                  srs: {srs-BandwidthConfig: 3, srs-SubframeConfig: 9, ackNackSRS-SimultaneousTransmission: true}
                ues:
                - rnti: 70
                  srs: {srs-Bandwidth: 0, srs-HoppingBandwidth: 0, freqDomainPosition: 0, srs-ConfigIndex: 8,
                        transmissionComb: 0, cyclicShift: 0}
                """);
        String warning = "rnti 70: srs-ConfigIndex never falls on an SRS subframe of the cell";
        Path made = out.resolve("made");
        Invocation.of("simulate", "--cell", cell, "--subframes", 20, "--out", made);

        Invocation run = Invocation.of("decode", made.resolve("uplink.sigmf-meta"), "--cell", cell, "--out", out);

        assertThat(run.err()).contains(warning);
        assertThat(out.resolve("summary.json")).content().contains(warning);
        assertThat(data(out).get("warnings").toString()).contains(warning);
    }

    @Test
    @NeedsReferenceData
    void theSummariesAndTheReportCountTheRowsOfTheTables() throws IOException {
        Invocation run =
                Invocation.of(new TestCapture(Shared.capture("data-5mhz"), out).command("decode", "--out", out));

        List<String[]> rows = Files.readAllLines(out.resolve("pusch.csv")).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
        List<String[]> good = rows.stream().filter(row -> row[7].equals("ok")).toList();
        Map<String, Integer> sizes =
                good.stream().collect(Collectors.toMap(row -> row[9], row -> Integer.valueOf(row[8]), Math::max));
        int bytes = sizes.values().stream().mapToInt(Integer::intValue).sum();
        JsonNode counts = new ObjectMapper()
                .readTree(out.resolve("summary.json").toFile())
                .get("counts");
        for (String crc : List.of("ok", "fail", "dtx", "lost")) {
            assertThat(rows)
                    .filteredOn(row -> row[7].equalsIgnoreCase(crc))
                    .hasSize(counts.get("pusch").get(crc).asInt());
        }
        for (JsonNode totals : List.of(counts.get("pusch"), data(out).get("cell"))) {
            assertThat(totals.get("blocks").asInt()).isPositive().isEqualTo(sizes.size());
            assertThat(totals.get("bytes").asInt()).isEqualTo(bytes);
        }
        assertThat(Files.readAllLines(out.resolve("prach.csv")))
                .hasSize(1 + counts.at("/prach/preambles").asInt());
        assertThat(run.out())
                .contains("PUSCH    " + good.size() + " ok of " + rows.size(), "Blocks   " + sizes.size() + " good");
    }

    /** Returns what the report in an output folder shows. */
    static JsonNode data(Path folder) throws IOException {
        String page = Files.readString(folder.resolve("report.html"));
        String opening = "type=\"application/json\">";
        int start = page.indexOf(opening) + opening.length();
        return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script>", start)));
    }

    private JsonNode decode(String name) throws IOException {
        return data(TestCapture.decode(Shared.capture(name), out).decoded());
    }

    private static double errorDegrees(JsonNode point) {
        double degrees =
                Math.toDegrees(Math.atan2(point.get(1).asDouble(), point.get(0).asDouble()));
        return Math.abs(Math.IEEEremainder(degrees - PHASES.get(point.get(3).asText()), 360));
    }
}
