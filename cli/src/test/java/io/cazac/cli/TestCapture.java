package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A capture folder, and the folder of what {@code decode} makes of it, which every way through Kafka must equal. */
record TestCapture(Path folder, Path decoded) {
    private static final String CELL = """
            cell:
              physCellId: %d
              ul-Bandwidth: 6
              antennaPortsCount: 2
              pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 1}
            ues:
            - rnti: 70
              transmissionMode: 4
              sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 5}
              cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 7, ri-ConfigIndex: 322}
            - rnti: 71
              sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 8}
              cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 9, simultaneousAckNackAndCQI: true}
            """;

    /** Simulates a small cell whose UEs keep joining, changing and leaving, on two antennas, in a new folder under {@code parent}. */
    static TestCapture simulate(Path parent, int cellId, int subframes) {
        Path folder = parent.resolve("cell-" + cellId);
        try {
            Path cell =
                    Files.writeString(parent.resolve(cellId + ".yaml"), CELL.formatted(cellId) + visitors(subframes));
            Invocation run = Invocation.of(
                    "simulate",
                    "--cell",
                    cell,
                    "--subframes",
                    subframes,
                    "--seed",
                    cellId,
                    "--antennas",
                    2,
                    "--out",
                    folder);
            assertThat(run.status()).as(run.err()).isZero();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return decode(folder, folder.resolve("decoded"));
    }

    /**
     * As {@link #simulate}, on 15 RBs with data and random access. At any moment some blocks await a retransmission, and most
     * subframes hold part of a preamble.
     */
    static TestCapture withData(Path parent, int subframes) {
        Path folder = parent.resolve("with-data");
        String prach =
                "\n  prach: {rootSequenceIndex: 0, prach-ConfigIndex: 54, zeroCorrelationZoneConfig: 9, prach-FreqOffset: 7}";
        String cell = CELL.formatted(1).replace("ul-Bandwidth: 6", "ul-Bandwidth: 15" + prach) + visitors(subframes);
        try {
            Path file = Files.writeString(parent.resolve("with-data.yaml"), cell);
            run(
                    "simulate --pusch-load 0.3 --mcs 14-20 --retransmissions 0.7 --missed-grants 0.1 --snr-db 6 --cell",
                    file,
                    "--subframes",
                    subframes,
                    "--out",
                    folder);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return decode(folder, folder.resolve("decoded"));
    }

    /** Simulates ten UEs on 6 RBs and two antennas, in TTIs 100 to 499, in a new folder under {@code parent}. */
    static TestCapture busyCell(Path parent) {
        Path cell = parent.resolve("planned.yaml");
        Path folder = parent.resolve("busy-cell");
        run("plan --cell-id 238 --bandwidth 6 --ues 10 --sr-period 10 --cqi-period 10 --out", cell);
        run("simulate --seed 1 --first-tti 100 --subframes 400 --assignments 4 --cell", cell, "--out", folder);
        return decode(folder, folder.resolve("decoded"));
    }

    /** Simulates 100 subframes of two UEs' data, with retransmissions, missed grants and preambles, in a new folder under {@code parent}. */
    static TestCapture dataCell(Path parent) throws IOException {
        Path cell = Files.writeString(parent.resolve("data.yaml"), """
                cell:
                  physCellId: 7
                  ul-Bandwidth: 15
                  pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 1}
                  prach: {rootSequenceIndex: 128, prach-ConfigIndex: 3, zeroCorrelationZoneConfig: 5, prach-FreqOffset: 4}
                ues:
                - {rnti: 70, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: 9}}
                - {rnti: 71}
                """);
        Path folder = parent.resolve("data-cell");
        String traffic = "--pusch-load 0.8 --retransmissions 0.2 --missed-grants 0.1 --preambles 2";
        run("simulate --seed 1 --subframes 100 " + traffic + " --cell", cell, "--out", folder);
        return decode(folder, folder.resolve("decoded"));
    }

    /** Returns the cells of each row of one of the tables that {@code decode} wrote. */
    List<String[]> rows(String table) throws IOException {
        return Files.readAllLines(decoded.resolve(table)).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
    }

    /** Every 50 TTIs, RNTI 72 is a new UE, which is reconfigured after 20 and leaves after 43. */
    private static String visitors(int subframes) {
        String entry =
                "- {rnti: 72, from: %d, until: %d, cqi: {cqi-PUCCH-ResourceIndex: 0, cqi-pmi-ConfigIndex: %d}}\n";
        return IntStream.iterate(3, tti -> tti < subframes, tti -> tti + 50)
                .mapToObj(tti -> entry.formatted(tti, tti + 20, 10) + entry.formatted(tti + 20, tti + 43, 11))
                .collect(Collectors.joining());
    }

    private static void run(String words, Object... more) {
        Invocation run = Invocation.ofWords(words, more);
        assertThat(run.status()).as(run.err()).isZero();
    }

    static TestCapture decode(Path folder, Path decoded) {
        TestCapture capture = new TestCapture(folder, decoded);
        Invocation run = Invocation.of(capture.command("decode", "--out", decoded));
        assertThat(run.status()).as(run.err()).isZero();
        return capture;
    }

    /** Returns the words of a command that reads this capture. */
    Object[] command(Object... words) {
        List<Object> source = List.of(
                folder.resolve("uplink.sigmf-meta"),
                "--cell",
                folder.resolve("cell.yaml"),
                "--schedule",
                folder.resolve("schedule.csv"));
        return Stream.concat(Stream.of(words), source.stream()).toArray();
    }

    void assertDecodedAlike(Invocation run, Path out) {
        assertThat(run.status()).as(run.err()).isZero();
        assertDecodedAlike(out);
    }

    void assertDecodedAlike(Path out) {
        for (String file : List.of("uci.csv", "harq.csv", "decisions.csv", "pusch.csv", "prach.csv", "uplink.pcap")) {
            assertThat(out.resolve(file)).hasSameBinaryContentAs(decoded.resolve(file));
        }
    }
}
