package io.cazac.simulator;

import static io.cazac.simulator.Trial.assertWithinLimits;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.Digitiser;
import io.cazac.simulator.score.Figure;
import io.cazac.simulator.score.Score;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input with parts missing or at the ends of its range. A measurement refuses to exist unless it is finite. */
class DamagedInputTest {
    private final CellConfig cell = Cells.busy();

    @Test
    void zerosAreSilenceAndSpoilNothingAfterThem() {
        CellSimulator simulator = new CellSimulator(cell, new Scenario().rankChanges(0));
        CellDecoder decoder = new CellDecoder(cell);
        Score afterwards = new Score();
        for (int tti = 0; tti < 400; tti++) {
            SimulatedSubframe<Grid> subframe = simulator.next();
            boolean zeros = tti % 200 < 30;
            Trial.scale(subframe, zeros ? 0 : 1);
            SubframeUci heard = decoder.decode(subframe.plan(), subframe.antennas());
            if (zeros) {
                assertThat(heard.results())
                        .isNotEmpty()
                        .allMatch(row -> row.value().text().matches("DTX|0"));
                assertThat(heard.results()).extracting(Uci::measurement).containsOnlyNulls();
            } else {
                afterwards.add(subframe.truth(), heard);
            }
        }
        assertWithinLimits(afterwards, Figure.ACK_MISSED, Figure.DTX_TO_ACK);
    }

    @Test
    void anAntennaOfZerosLeavesTheOthersToDecode() {
        CellSimulator simulator = new CellSimulator(cell, new Scenario().antennas(3));

        Score score = Trial.score(cell, 300, tti -> {
            SimulatedSubframe<Grid> subframe = simulator.next();
            subframe.antennas().get(0).clear();
            return subframe;
        });

        // The truth's SNR of a sounding is that of all three antennas.
        assertThat(score.overLimit()).as("%n%s%n", score).isSubsetOf("srs_snr_db_rms");
    }

    @ParameterizedTest
    @ValueSource(strings = {"AWGN", "EVA70"})
    void aSignalWithNoNoiseDecodes(String channel) {
        CellSimulator simulator = new CellSimulator(
                cell,
                new Scenario().channel(Channel.parse(channel)).timingErrorUs(0).frequencyErrorHz(0));
        GridRegion region = GridRegion.full(25, cell.carrier().prefix());

        Score score = Trial.score(cell, 200, tti -> simulator.transmit(simulator.nextPlan(), region));

        // With no noise, there is no SNR to get right.
        assertThat(score.overLimit()).as("%n%s%n", score).isSubsetOf("srs_snr_db_rms");
    }

    /** So much gain that each sample is a sign and no more. */
    @Test
    void clippedSamplesStillGiveTheirAcks() {
        SampledCell sampled = new SampledCell(cell, new Scenario());
        Demodulator demodulator = new Demodulator(sampled.numerology());
        Occasions occasions = new Occasions(cell);

        Score score = Trial.score(cell, 200, tti -> {
            SimulatedSubframe<byte[]> subframe = sampled.next();
            List<Grid> grids = subframe.antennas().stream()
                    .map(samples -> {
                        Grid grid = new Grid(occasions.region(subframe.plan()));
                        demodulator.demodulate(clip(samples), 0, Digitiser.FORMAT, grid);
                        return grid;
                    })
                    .toList();
            return new SimulatedSubframe<>(subframe.plan(), subframe.truth(), grids);
        });

        assertThat(score.get(Figure.MISSING).events()).isZero();
        assertThat(score.get(Figure.ACK_MISSED).exceeds(0.01))
                .as("%n%s%n", score)
                .isFalse();
    }

    @Test
    void reportsSurviveRanksThatWentOnThePusch() {
        assertWithinLimits(
                Trial.score(cell, 1000, new Scenario().rankChanges(0.8).puschShare(0.4)), Figure.REPORT_LOST);
    }

    /** The rank changes with every RI, and every subframe that has one is missing or drowned. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void reportsSurviveRanksThatWereLost(boolean samplesMissing) {
        CellSimulator simulator = new CellSimulator(cell, new Scenario().rankChanges(1));
        CellSimulator noise = new CellSimulator(cell, new Scenario().seed(1).silence(1));
        CellDecoder decoder = new CellDecoder(cell);
        Score score = new Score();
        int secondLayers = 0;
        for (int tti = 0; tti < 800; tti++) {
            SimulatedSubframe<Grid> subframe = simulator.next();
            SubframePlan plan = subframe.plan();
            if (count(subframe.truth(), UciKind.RI) > 0) {
                decoder.decode(
                        plan, samplesMissing ? List.of() : noise.next(plan).antennas());
            } else {
                score.add(subframe.truth(), decoder.decode(plan, subframe.antennas()));
                secondLayers += count(subframe.truth(), UciKind.CQI_DELTA);
            }
        }
        assertThat(secondLayers).isGreaterThan(100);
        assertWithinLimits(score, Figure.REPORT_LOST);
    }

    private static int count(SubframeUci rows, UciKind kind) {
        return (int) rows.results().stream().filter(row -> row.kind() == kind).count();
    }

    private static byte[] clip(byte[] samples) {
        for (int at = 0; at < samples.length; at += Digitiser.FORMAT.bytesPerSample()) {
            Digitiser.FORMAT.put(
                    samples, at, 1e5f * Digitiser.FORMAT.re(samples, at), 1e5f * Digitiser.FORMAT.im(samples, at));
        }
        return samples;
    }
}
