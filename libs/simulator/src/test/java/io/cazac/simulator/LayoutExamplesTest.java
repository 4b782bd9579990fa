package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.CellFile;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.phy.Grid;
import io.cazac.simulator.score.Figure;
import io.cazac.simulator.score.Score;
import io.cazac.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cells in examples/layouts. */
class LayoutExamplesTest {
    private static final Path FOLDER = Checkout.root().resolve("examples/layouts");

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("io.cazac.mac.plan.LayoutChoice#names")
    void eachLayoutHasAnExampleThatSelectsIt(String layout) throws IOException {
        CellConfig cell = read(layout + ".yaml");

        String written = CellFile.format(cell);

        assertThat(written).contains(layout);
        assertThat(CellFile.parse(written, "written")).isEqualTo(cell);
    }

    @ParameterizedTest
    @MethodSource("examples")
    void isReceivedWithinLimits(String example) throws IOException {
        CellConfig cell = read(example);
        CellSimulator simulator = new CellSimulator(cell, new Scenario().seed(1));
        CellDecoder decoder = new CellDecoder(cell);
        Score score = new Score();

        for (int tti = 0; tti < 300; tti++) {
            SimulatedSubframe<Grid> subframe = simulator.next();
            score.add(subframe.truth(), decoder.decode(subframe.plan(), subframe.antennas()));
        }

        assertThat(cell.warnings()).isEmpty();
        assertThat(score.get(purposeOf(example)).trials()).isGreaterThan(50);
        assertThat(score.overLimit()).as("%n%s%n", score).isEmpty();
    }

    private static Figure purposeOf(String example) {
        if (example.startsWith("sr-") || example.endsWith("-sr.yaml")) {
            return Figure.SR_MISSED;
        }
        if (example.startsWith("srs-")) {
            return Figure.SRS_LOST;
        }
        return example.startsWith("ack-") ? Figure.ACK_MISSED : Figure.REPORT_LOST;
    }

    private static CellConfig read(String example) throws IOException {
        return CellFile.parse(Files.readString(FOLDER.resolve(example)), example);
    }
}
