package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cazac.testing.Checkout;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotationsTest {
    @TempDir
    private Path out;

    @Test
    @NeedsReferenceData
    void shouldDrawTheRealUesBoxesWhereItsEnergyIs() throws IOException {
        List<JsonNode> boxes = annotate(Shared.capture("real-ue-a"), Shared.capture("real-ue-a"), out);

        FloatBuffer samples = ByteBuffer.wrap(Files.readAllBytes(out.resolve("annotated.sigmf-data")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        assertThat(boxes)
                .extracting(box -> box.get("core:sample_start").asInt())
                .containsExactly(0, 7680);
        for (JsonNode box : boxes) {
            assertThat(box.get("core:label").asText()).isEqualTo("64 ack=A");
            int lowerHz = box.get("core:freq_lower_edge").asInt();
            int upperHz = box.get("core:freq_upper_edge").asInt();
            assertThat(upperHz - lowerHz).isEqualTo(180_000);
            assertThat(energy(samples, box, lowerHz)).isGreaterThan(10 * energy(samples, box, -upperHz));
        }
    }

    @Test
    void shouldListEveryAckInOrderInARecordingThatOpensAgain() throws IOException {
        Path made = out.resolve("made");
        Path cell = Checkout.root().resolve("examples/layouts/srs-truncated.yaml");
        Invocation.of("simulate", "--cell", cell, "--subframes", 60, "--seed", 1, "--out", made);

        assertListsEveryAck(made, made, "srs=");
    }

    @Test
    @NeedsReferenceData
    void shouldListEveryAckOfAnotherProgramsPackets() throws IOException {
        assertListsEveryAck(Shared.capture("forms/small-cell.pcap"), Shared.capture("small-cell"), "cqi=");
    }

    @Test
    @NeedsReferenceData
    void shouldDrawWhatRodeOnAPuschOnItsRbs() throws IOException {
        Path capture = Shared.capture("stack-attach");

        List<JsonNode> boxes = assertListsEveryAck(capture, capture, "pusch=ok ack=A");

        // This cell has 15 RBs, and its UEs do not hop.
        List<String> sent = Files.readAllLines(out.resolve("pusch.csv")).stream()
                .map(row -> row.split(",", -1))
                .filter(row -> row[7].equals("ok") || row[7].equals("fail"))
                .map(row -> "TTI %s: rnti %s pusch=%s %s+%s".formatted(row[0], row[1], row[7], row[2], row[3]))
                .flatMap(box -> Stream.of(box, box))
                .toList();
        assertThat(boxes)
                .filteredOn(box -> box.get("core:label").asText().contains("pusch="))
                .map(box -> {
                    int lowerHz = box.get("core:freq_lower_edge").asInt();
                    return "%s %d+%d"
                            .formatted(
                                    box.get("core:comment").asText().replaceFirst("(pusch=\\w+).*", "$1"),
                                    (lowerHz + 15 * 90_000) / 180_000,
                                    (box.get("core:freq_upper_edge").asInt() - lowerHz) / 180_000);
                })
                .containsExactlyInAnyOrderElementsOf(sent);
    }

    private List<JsonNode> assertListsEveryAck(Path capture, Path cell, String kind) throws IOException {
        List<JsonNode> boxes = annotate(capture, cell, out);

        assertThat(boxes)
                .extracting(box -> box.get("core:sample_start").asLong())
                .isSorted();
        List<String> comments =
                boxes.stream().map(box -> box.get("core:comment").asText()).toList();
        assertThat(comments).anyMatch(comment -> comment.contains(kind));
        long slots = comments.stream()
                .mapToLong(comment -> comment.split("ack=A", -1).length - 1)
                .sum();
        assertThat(Files.readAllLines(out.resolve("uci.csv")))
                .filteredOn(row -> row.contains(",ack,A"))
                .hasSize((int) slots / 2);
        assertThat(annotate(out.resolve("annotated.sigmf-meta"), cell, out.resolve("again")))
                .hasSizeGreaterThan(boxes.size() * 9 / 10);
        return boxes;
    }

    /** Returns the energy in the RB that starts at a frequency, during a box, at 15.36 MHz. */
    private static double energy(FloatBuffer samples, JsonNode box, int lowerHz) {
        int start = box.get("core:sample_start").asInt();
        int end = start + box.get("core:sample_count").asInt();
        double energy = 0;
        for (int hz = lowerHz; hz < lowerHz + 180_000; hz += 2000) {
            double re = 0;
            double im = 0;
            for (int n = start; n < end; n++) {
                double phase = -2 * Math.PI * hz * n / 15.36e6;
                re += samples.get(2 * n) * Math.cos(phase) - samples.get(2 * n + 1) * Math.sin(phase);
                im += samples.get(2 * n) * Math.sin(phase) + samples.get(2 * n + 1) * Math.cos(phase);
            }
            energy += re * re + im * im;
        }
        return energy;
    }

    private static List<JsonNode> annotate(Path capture, Path cell, Path folder) throws IOException {
        Invocation run = Invocation.of(
                "decode",
                capture,
                "--cell",
                cell.resolve("cell.yaml"),
                "--schedule",
                cell.resolve("schedule.csv"),
                "--out",
                folder,
                "--annotate");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("sha512");
        return new ObjectMapper()
                .readTree(folder.resolve("annotated.sigmf-meta").toFile())
                .get("annotations")
                .findParents("core:sample_start");
    }
}
