package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindingTheSignalTest {
    private static final String RECORDING = "uplink.sigmf-meta";

    private static Path simulated;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulate(@TempDir Path parent) {
        simulated = TestCapture.busyCell(parent).folder();
    }

    @Test
    @NeedsReferenceData
    void shouldGoFromAnUnknownRecordingToItsAck() throws IOException {
        Path recording = Shared.capture("forms").resolve("pucch1a-a.sigmf-meta");
        Path cell = folder.resolve("cell.yaml");

        Invocation scan = Invocation.of("scan", recording, "--json", "--out", cell);
        Invocation decode = Invocation.of("decode", recording, "--cell", cell, "--out", folder);

        JsonNode found = new ObjectMapper().readTree(scan.out());
        assertThat(List.of("physCellId", "ul-Bandwidth", "firstSample", "subframe").stream()
                        .map(key -> found.get(key).asInt()))
                .containsExactly(11, 50, 0, 8);
        assertThat(decode.status()).isZero();
        assertThat(decode.err()).contains("subframe 8", "ambiguous", "--first-tti");
        assertThat(rows(folder.resolve("unscheduled.csv")))
                .singleElement()
                .satisfies(row -> assertThat(row).startsWith("8", "0", "0", "A"));
    }

    @Test
    void shouldSayThatNoCellWasFound() throws IOException {
        Invocation.ofWords(
                "simulate --subframes 20 --silence 1 --data-snr-db 20 --cell",
                simulated.resolve("cell.yaml"),
                "--out",
                folder);
        Path recording = folder.resolve(RECORDING);

        assertThat(Invocation.of("scan", recording).out()).startsWith("No cell found");
        JsonNode json = new ObjectMapper()
                .readTree(Invocation.of("scan", recording, "--json").out());
        assertThat(json.get("physCellId").isNull()).isTrue();
    }

    @Test
    void shouldFindTheStartOfASimulatedRecording() throws IOException {
        Path cell = folder.resolve("cell.yaml");
        Files.writeString(cell, """
                cell:
                  physCellId: 77
                  ul-Bandwidth: 6
                  groupHoppingEnabled: true
                  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
                ues: [{rnti: 70}, {rnti: 71}, {rnti: 72}, {rnti: 73}]
                """);
        Path made = folder.resolve("made");
        Invocation.of("simulate", "--cell", cell, "--subframes", 100, "--seed", 1, "--antennas", 1, "--out", made);
        Path raw = folder.resolve("cut.cs16");
        byte[] samples = Files.readAllBytes(made.resolve("uplink.sigmf-data"));
        Files.write(raw, Arrays.copyOfRange(samples, 4 * (33 * 1920 + 500), samples.length));
        long firstTti = 34
                + Long.parseLong(
                        Files.readString(made.resolve(RECORDING)).replaceAll("(?s).*cazac:tti\"\\D*(\\d+).*", "$1"));

        Invocation decode = Invocation.of(
                "decode",
                raw,
                "--sample-rate",
                "1.92M",
                "--cell",
                cell,
                "--schedule",
                made.resolve("schedule.csv"),
                "--out",
                folder);

        assertThat(decode.err()).contains("which is TTI " + firstTti).hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"small-cell", "urban-5mhz", "dense-4rx"})
    @NeedsReferenceData
    void shouldListTheAcksOfAReferenceCaptureWithoutItsSchedule(String name) throws IOException {
        assertListsTheAcks(Shared.capture(name));
    }

    @Test
    void shouldListTheAcksOfARunWithoutASchedule() throws IOException {
        assertListsTheAcks(simulated);
    }

    private void assertListsTheAcks(Path capture) throws IOException {
        Map<String, String> cces = new HashMap<>();
        rows(capture.resolve("schedule.csv"))
                .forEach(row -> cces.put((Long.parseLong(row[0]) + 4) % 10_240 + "," + row[1], row[2]));
        Set<String> elsewhere = new HashSet<>();
        Map<String, String> sent = new HashMap<>();
        for (String[] row : rows(capture.resolve("truth.csv"))) {
            String ue = Long.parseLong(row[0]) % 10_240 + "," + row[1];
            if (row[2].equals("ack") && !row[3].equals("DTX")) {
                sent.put(ue, row[0] + "," + cces.get(ue) + "," + row[3].replaceAll("(.)\\1", "$1"));
            } else if (row[2].equals("sr") ? row[3].equals("1") : row[2].matches("cqi|ri") && !row[3].equals("DTX")) {
                elsewhere.add(ue);
            }
        }
        sent.keySet().removeAll(elsewhere);

        Invocation.of("decode", capture.resolve(RECORDING), "--cell", capture.resolve("cell.yaml"), "--out", folder);

        List<String> listed = rows(folder.resolve("unscheduled.csv")).stream()
                .map(row -> row[0] + "," + row[2] + "," + row[3])
                .toList();
        assertThat(sent).hasSizeGreaterThan(400);
        assertThat(sent.values().stream().filter(ack -> !listed.contains(ack)))
                .hasSizeLessThanOrEqualTo(sent.size() / 100);
        assertThat(listed.stream().filter(ack -> !sent.containsValue(ack))).hasSizeLessThanOrEqualTo(sent.size() / 100);
    }

    @Test
    void shouldNameTheAckKeysWhenOnlyTheAcksAreMissed() throws IOException {
        Path stale = Files.writeString(folder.resolve("unscheduled.csv"), "");
        Path cell = folder.resolve("cell.yaml");
        Files.writeString(
                cell,
                Files.readString(simulated.resolve("cell.yaml")).replaceAll("n1PUCCH-AN: \\d+", "n1PUCCH-AN: 40"));

        Invocation decode = Invocation.of(
                "decode",
                simulated.resolve(RECORDING),
                "--cell",
                cell,
                "--schedule",
                simulated.resolve("schedule.csv"),
                "--out",
                folder);

        assertThat(decode.err()).contains("ACKs that were due were heard", "n1PUCCH-AN");
        assertThat(stale).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void shouldTakeUesThatAreFarApartForNeitherDriftNorLoss(int seed) {
        Path cell = folder.resolve("cell.yaml");
        Path made = folder.resolve("made");
        Invocation.ofWords("plan --cell-id 3 --bandwidth 6 --ues 3 --sr-period 20 --cqi-period 40 --out", cell);
        Invocation.ofWords(
                "simulate --subframes 800 --timing-error-us 2.5 --assignments 1 --seed",
                seed,
                "--cell",
                cell,
                "--out",
                made);

        Path schedule = made.resolve("schedule.csv");
        Invocation decode = Invocation.ofWords(
                "decode", made.resolve(RECORDING), "--cell", cell, "--schedule", schedule, "--out", folder);

        assertThat(decode.status()).isZero();
        assertThat(decode.err()).isEmpty();
    }

    private static List<String[]> rows(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
