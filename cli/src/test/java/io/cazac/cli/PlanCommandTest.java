package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.CellFile;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.plan.LayoutChoice;
import io.cazac.phy.CyclicPrefix;
import io.cazac.testing.Checkout;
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
