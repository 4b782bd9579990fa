package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.CellFile;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.plan.LayoutChoice;
import io.cazac.mac.plan.Planner;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.CyclicPrefix;
import io.cazac.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlanCommandTest {
    private static final String SMALL = "--cell-id 1 --bandwidth 25 --ues 40 --sr-period 10 --cqi-period 20";

    private static final String NO_UES = SMALL.replace(" --ues 40", "");
    private static final String CHANGING = """
            cell:
              physCellId: 1
              ul-Bandwidth: 25
              antennaPortsCount: 2
              pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 0}
              pusch: {cyclicShift: 3}
              prach: {rootSequenceIndex: 5, prach-ConfigIndex: 3, zeroCorrelationZoneConfig: 5, prach-FreqOffset: 8}
            ues:
            - {rnti: 70, until: 500, pusch: {betaOffset-ACK-Index: 3, betaOffset-RI-Index: 4, betaOffset-CQI-Index: 5}}
            - {rnti: 71, from: 200, transmissionMode: 4}
            - {rnti: 72, from: 500}
            """;

    @TempDir
    private Path folder;

    @Test
    void shouldPlanACellThatIsDecodedWithinLimits() {
        Invocation plan = plan("--cell-id 1 --bandwidth 50 --ues 420 --sr-period 10 --cqi-period 40 --srs-period 80");
        Path capture = folder.resolve("capture");
        Invocation.of("simulate", "--cell", cellFile(), "--subframes", 160, "--seed", 1, "--out", capture);
        Invocation decode = Invocation.of(
                "decode", capture.resolve("uplink.sigmf-meta"),
                "--cell", cellFile(),
                "--schedule", capture.resolve("schedule.csv"),
                "--out", capture);

        assertThat(plan.out()).contains("slot 0  CSBA....", "7 of 50 RBs", "Overhead  18.0 %");
        assertThat(plan.err() + decode.err()).isEmpty();
        assertThat(Invocation.of("score", capture.resolve("truth.csv"), capture.resolve("uci.csv"))
                        .status())
                .isZero();
        assertThat(capture.resolve("decisions.csv")).content().contains(",grant,");
    }

    @Test
    void shouldPlanForUesThatComeAndGoAndKeepTheirSettings() throws IOException {
        Path ues = Files.writeString(folder.resolve("ues.yaml"), CHANGING);
        CellTimeline given = CellFile.readTimeline(ues, Assertions::fail);

        Invocation plan = plan(NO_UES, "--ues-of", ues);

        assertThat(plan.err()).isEmpty();
        assertThat(plan.out()).contains("The plan for 3 UEs");
        CellTimeline planned = CellFile.readTimeline(cellFile(), Assertions::fail);
        assertThat(planned.spans())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("ue.sr", "ue.cqi")
                .isEqualTo(given.spans());
        assertThat(planned.at(500).ue(72).sr())
                .isNotNull()
                .isEqualTo(planned.at(499).ue(70).sr());
        assertThat(planned.at(200).ue(71).riOccasions()).isNotNull();
        assertThat(planned.common().pusch()).isEqualTo(given.common().pusch());
        assertThat(planned.common().prach()).isEqualTo(given.common().prach());
        CellConfig replanned = new Planner(planned.at(0), 0).replan(List.of(UeRequest.of(70, 20, 20, 0)));
        assertThat(replanned.ue(70).pusch()).isEqualTo(given.at(0).ue(70).pusch());
    }

    @Test
    void shouldTakeTheLayoutsOfAChangingCellAndWarnOfAPrachOnThePucch() throws IOException {
        Path model = Files.writeString(folder.resolve("model.yaml"), CHANGING.replace("Offset: 8", "Offset: 0"));

        assertThat(plan(SMALL, "--layouts-of", model).err()).contains("puts the PRACH on the planned PUCCH");

        assertThat(read().ues()).hasSize(40);
    }

    @Test
    void shouldRefuseNoUesAndFlagsThatTheFileOverrides() {
        assertThat(plan(NO_UES).err()).contains("one of --ues and --ues-of");
        assertThat(plan(NO_UES + " --ues-of ues.yaml --first-rnti 5").err()).contains("--first-rnti goes with --ues");
    }

    static List<String> layoutNames() {
        return LayoutChoice.names();
    }

    @ParameterizedTest
    @MethodSource("layoutNames")
    void shouldWriteEachLayoutSoThatItReadsBack(String name) {
        Invocation plan = plan(SMALL + " --srs-period 40 --fast 6 --weak 6 --layout " + name);

        assertThat(plan.err()).isEmpty();
        assertThat(cellFile()).content().contains(name);
        assertThat(read().ues()).hasSize(40);
    }

    @Test
    void shouldTakeTheLayoutsAndThePrefixOfAnotherCell() {
        Path model = Checkout.root().resolve("examples/layouts/sr-split-3-4-six-symbols.yaml");

        assertThat(plan(SMALL, "--layouts-of", model).err()).isEmpty();

        assertThat(read().carrier().prefix()).isEqualTo(CyclicPrefix.EXTENDED);
        assertThat(read().layouts().hasOnOffSr()).isTrue();
    }

    @Test
    void shouldKeepTheTreeOfACellThatTruncates() {
        Path model = Checkout.root().resolve("examples/layouts/srs-truncated.yaml");

        plan(SMALL.replace("25", "50") + " --srs-period 40", "--layouts-of", model);

        assertThat(LayoutChoice.of(read()).truncatedTree()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --srs-period 7 | 2, 5, 10
            --fast 41 | --fast is 41; allowed: 0 to 40
            --ues-of ues.yaml | one of --ues and --ues-of
            --spacing 4 | --spacing is 4; allowed: 1 to 3
            --layout sr-spread-8 | allowed: ack-free-covers,
            --layout cqi-one-pilot,cqi-two-pilots | are for the same signal
            --layout ack-free-covers --extended-prefix | needs ul-CyclicPrefixLength len1
            --transmission-mode 4 --antenna-ports 1 | needs antennaPortsCount 2 or 4
            --persistent-rbs 12 | 40 UEs do not fit in 25 RBs; any one of these would fit: no persistent RBs
            """)
    void shouldRefuseWithTheCauseAndWriteNothing(String flags, String cause) {
        Invocation plan = plan(SMALL + " " + flags);

        assertThat(plan.status()).isEqualTo(2);
        assertThat(plan.err()).contains(cause).hasLineCount(1);
        assertThat(cellFile()).doesNotExist();
    }

    private Invocation plan(String flags, Object... more) {
        return Invocation.of(Stream.of(new Object[] {"plan", "--out", cellFile()}, flags.split(" ", -1), more)
                .flatMap(Stream::of)
                .toArray());
    }

    private Path cellFile() {
        return folder.resolve("cell.yaml");
    }

    private CellConfig read() {
        return CellFile.read(cellFile(), Assertions::fail);
    }
}
