package io.cazac.capture.oran;

import static io.cazac.capture.oran.Radio.USUAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.CapturedSubframe;
import io.cazac.capture.Fixtures;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.occasion.PlanSource;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.phy.Grid;
import io.cazac.phy.PrachBins;
import io.cazac.phy.prach.PrachConfig;
import io.cazac.phy.pusch.PuschConfig;
import io.cazac.testing.NeedsProgram;
import io.cazac.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The PRACH and the PUSCH in O-RAN packets. */
class SharedChannelPacketsTest {
    /** The PRACH's packing differs from that of the symbols. */
    private static final Radio PLAIN = new Radio(false, 16, false);

    /** Format 2, in subframes 1 and 2. */
    private static final CellConfig CELL =
            Fixtures.CELL.withSharedChannels(PuschConfig.DEFAULT, new PrachConfig(0, 35, false, 1, 0));

    private final List<String> warnings = new ArrayList<>();
    private final Path folder;

    SharedChannelPacketsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @CsvSource({"72, 13, 0", "72, 13, 4", "70, 0, 4"})
    void givesEachAntennaItsPeriodsEvenIfTheyComeLate(int prbs, int guard, int firstId) {
        List<byte[]> messages = new ArrayList<>(USUAL.subframes(0, 5, 0, 1));
        for (int period = 1; period >= 0; period--) {
            messages.addAll(prach(firstId + 1, 1, period, prbs));
            messages.addAll(prach(firstId, 1, period, prbs));
        }
        List<CapturedSubframe> subframes = read(messages, List.of());

        assertThat(warnings).isEmpty();
        assertThat(subframes)
                .hasSize(5)
                .allMatch(subframe -> subframe.antennas().size() == 2);
        for (int antenna = 0; antenna < 2; antenna++) {
            assertThat(grid(subframes.get(1), antenna).prach()).isEmpty();
            assertThat(grid(subframes.get(2), antenna).prach())
                    .map(PrachBins::period)
                    .containsExactly(0, 1);
            for (PrachBins bins : grid(subframes.get(2), antenna).prach()) {
                for (int k = 0; k < 839; k++) {
                    assertThat(bins.im()[k] * 32_768)
                            .isEqualTo((float) Radio.mantissa(firstId + antenna, 1, bins.period(), guard + k, 1));
                }
            }
        }
    }

    @Test
    void leavesOutAPeriodThatLostAPacketAndWarnsOfOneOutsideAnOccasion() {
        List<byte[]> messages = new ArrayList<>(USUAL.subframes(0, 5, 0));
        messages.addAll(prach(4, 1, 0, 72));
        messages.add(prach(4, 1, 1, 72).get(0));
        messages.addAll(prach(4, 3, 0, 72));

        assertThat(grid(read(messages, List.of()).get(2), 0).prach()).hasSize(1);
        assertThat(warnings).singleElement().asString().contains("subframeId 3 holds a PRACH", "in no occasion");
    }

    @Test
    void keepsThePucchOfASubframeThatLacksAPuschAndThePrach() {
        List<byte[]> messages = new ArrayList<>();
        for (int tti = 0; tti < 14; tti++) {
            for (int symbol = 0; symbol < 14; symbol++) {
                // PRB 2 never comes, and PRB 3 lacks one symbol.
                int upper = symbol == 5 ? 4 : 3;
                messages.add(Radio.message(
                        0,
                        tti,
                        symbol,
                        USUAL.section(0, tti, symbol, 0, 2, 1),
                        USUAL.section(0, tti, symbol, upper, 6 - upper, 1)));
            }
        }
        Grid grid = grid(
                read(messages, List.of(new PuschGrant(70, 2, 2, 5, 0, true, 0))).get(4), 0);

        for (int symbol = 0; symbol < 14; symbol++) {
            int pusch = grid.region().offset(symbol, 2);
            assertThat(Arrays.copyOfRange(grid.re(), pusch, pusch + 24)).containsOnly(0);
            assertThat(grid.re()[pusch - 24] * 32_768).isEqualTo((float) Radio.mantissa(0, 4, symbol, 0, 0));
        }
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("the PRACH is not received, first in TTI 1", "PRBs 0 to 5");
    }

    @Test
    @NeedsProgram("tshark")
    void wiresharkReadsTheseMessagesAsThePrach() throws IOException {
        Path file = Fixtures.write(folder.resolve("prach.pcap"), Radio.pcap(Radio.ethernet(prach(4, 1, 0, 72))));
        Process tshark = new ProcessBuilder(Tools.require("tshark").toString(), "-r", file.toString(), "-V")
                .redirectErrorStream(true)
                .start();

        assertThat(new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("Uplink", "UL filter for PRACH preamble formats 0, 1, 2", "839 x 1.25kHz");
    }

    /** Returns one period in two messages. */
    private static List<byte[]> prach(int eaxcId, long tti, int period, int prbs) {
        List<byte[]> messages = List.of(
                Radio.message(eaxcId, tti, period, PLAIN.section(eaxcId, tti, period, 0, 30, 1)),
                Radio.message(eaxcId, tti, period, PLAIN.section(eaxcId, tti, period, 30, prbs - 30, 1)));
        messages.forEach(message -> message[8] = 0x11);
        return messages;
    }

    private List<CapturedSubframe> read(List<byte[]> messages, List<PuschGrant> grants) {
        Path file = Fixtures.write(folder.resolve("up.pcap"), Radio.pcap(Radio.ethernet(messages)));
        PlanSource plans =
                PlanSource.of(CellTimeline.of(CELL), tti -> new SubframePlan(tti, List.of(), List.of(), grants));
        return Fixtures.readPackets(List.of(file), plans, CaptureOptions.NONE, warnings::add, Integer.MAX_VALUE);
    }

    private static Grid grid(CapturedSubframe subframe, int antenna) {
        return ((AntennaFrame.Demodulated) subframe.antennas().get(antenna)).grid();
    }
}
