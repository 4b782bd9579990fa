package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.internal.UplinkPcap;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.prach.Preamble;
import io.cazac.mac.prach.SubframePrach;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.pusch.TransportBlock;
import io.cazac.testing.NeedsProgram;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import io.cazac.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** uplink.pcap, as Wireshark reads it with no preference set. */
@NeedsProgram("tshark")
class UplinkPcapTest {
    private static final String REQUESTS = "lte-rrc.rrcConnectionRequest_element";
    private static final int CONTEXT_BYTES = 13;

    @TempDir
    private Path out;

    @Test
    @NeedsReferenceData
    void shouldShowTheConnectionRequestOfEachRealUe() throws IOException, InterruptedException {
        TestCapture.decode(Shared.capture("stack-attach"), out);

        assertThat(tshark(REQUESTS, "mac-lte.rnti", "mac-lte.sfn", "mac-lte.subframe", "_ws.malformed"))
                .containsExactly("70,35,2,", "71,67,2,", "72,99,2,");
        assertThat(tshark("mac-lte.preamble-sent", "mac-lte.sfn", "mac-lte.subframe", "mac-lte.preamble-sent.rapid"))
                .containsExactly("34,1,12", "66,1,36", "98,1,47");
    }

    @Test
    void shouldHoldEachGoodBlockOnceAndEachPreamble() throws IOException, InterruptedException {
        TestCapture capture = TestCapture.dataCell(out);
        Files.copy(capture.decoded().resolve("uplink.pcap"), out.resolve("uplink.pcap"));
        List<String> good = capture.rows("pusch.csv").stream()
                .filter(row -> row[7].equals("ok"))
                .map(row -> row[9])
                .toList();

        assertThat(good)
                .as("with blocks that were sent again")
                .hasSizeGreaterThan(Set.copyOf(good).size());
        assertThat(tshark("mac-lte.rnti-type == 3", "exported_pdu.exported_pdu"))
                .map(frame -> new TransportBlock(HexFormat.of().parseHex(frame.substring(2 * CONTEXT_BYTES))).sha256())
                .isEqualTo(good.stream().distinct().toList());
        assertThat(tshark("mac-lte.preamble-sent", "mac-lte.preamble-sent.rapid"))
                .isNotEmpty()
                .isEqualTo(capture.rows("prach.csv").stream().map(row -> row[1]).toList());
    }

    @Test
    void shouldGiveEachFrameItsContextAndItsTime() throws IOException, InterruptedException {
        // Past 2^32 ms, and 2 subframes before the frame number wraps.
        long tti = 10_240L * 1_000_000 - 2;
        // A CCCH subheader, and a connection request with a random value (TS 36.331 6.2.2).
        var request = new TransportBlock(HexFormat.of().parseHex("005123456789a6"));
        try (OutputFolder folder = OutputFolder.open(out)) {
            var pcap = new UplinkPcap(folder, FrameStructure.FDD);
            pcap.write(new SubframePrach(tti, List.of(new Preamble(63, 2, 1, 0), new Preamble(0, 0, 0, 0))), tti + 1);
            pcap.write(new SubframePusch(tti + 1, List.of(result(61, CrcResult.FAIL, null))));
            pcap.write(new SubframePusch(
                    tti + 9, List.of(result(61, CrcResult.OK, null), result(65_523, CrcResult.OK, request))));
            folder.commit();
        }

        assertThat(tshark(
                        "mac-lte.direction == 0 && !_ws.malformed",
                        "frame.time_epoch",
                        "mac-lte.sfn",
                        "mac-lte.subframe",
                        "mac-lte.preamble-sent.rapid",
                        "mac-lte.rnti",
                        "lte-rrc.randomValue"))
                .containsExactly(
                        "10239999.999000000,1023,8,0,,",
                        "10239999.999000000,1023,8,63,,",
                        "10240000.007000000,0,7,,65523,123456789a");
    }

    @Test
    void shouldOpenWhenThereWasNoData() throws IOException, InterruptedException {
        try (OutputFolder folder = OutputFolder.open(out)) {
            new UplinkPcap(folder, FrameStructure.FDD).write(SubframePusch.empty(0));
            folder.commit();
        }

        assertThat(tshark("frame", "frame.number")).isEmpty();
    }

    private static PuschResult result(int rnti, CrcResult crc, TransportBlock block) {
        return new PuschResult(new PuschGrant(rnti, 1, 3, 0, 2, false, 0), 2, crc, 7, "", block, null);
    }

    /** Returns some fields of each frame that passes a display filter. */
    private List<String> tshark(String filter, String... fields) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(Tools.require("tshark").toString(), "-Y", filter));
        words.addAll(List.of("-r", out.resolve("uplink.pcap").toString(), "-T", "fields", "-E", "separator=,"));
        for (String field : fields) {
            words.addAll(List.of("-e", field));
        }
        Path home = Files.createTempDirectory(out, "home");
        ProcessBuilder command = new ProcessBuilder(words)
                .redirectOutput(home.resolve("out").toFile())
                .redirectError(home.resolve("err").toFile());
        command.environment().keySet().removeIf(name -> name.startsWith("XDG_") || name.startsWith("WIRESHARK_"));
        command.environment().put("HOME", home.toString());
        int status = command.start().waitFor();
        assertThat(status).as(Files.readString(home.resolve("err"))).isZero();
        return Files.readAllLines(home.resolve("out"));
    }
}
