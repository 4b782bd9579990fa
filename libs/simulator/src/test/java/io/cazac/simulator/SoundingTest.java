package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.Grid;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.score.Figure;
import io.cazac.simulator.score.Score;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Soundings through the cell's decoder, among the PUCCH that drops or shortens for them. */
class SoundingTest {
    private static final int SUBFRAMES = 300;

    @ParameterizedTest
    @CsvSource({"EPA5, true, 0", "EVA70, false, 0", "ETU70, true, 0", "EVA5, true, -2", "EVA5, true, 5"})
    void isWithinLimits(String channel, boolean simultaneousAck, double commonTimingUs) {
        CellConfig busy = Cells.busy();
        CellConfig cell =
                busy.withResources(busy.pucch(), busy.layouts(), new SrsCellConfig(4, 0, simultaneousAck), busy.ues());
        Scenario scenario = new Scenario()
                .channel(Channel.parse(channel))
                .commonTimingUs(commonTimingUs)
                .silence(0.1);
        assertSoundingsWithinLimits(cell, scenario);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2, 5})
    void findsLateAndEarlyUesThatSendNothingElse(double commonTimingUs) {
        CellConfig busy = Cells.busy();
        CellConfig cell = busy.withUes(busy.ues().stream()
                .map(ue -> new UeConfig(ue.rnti(), 1, null, null, ue.srs()))
                .toList());
        assertSoundingsWithinLimits(
                cell,
                new Scenario().assignments(0).commonTimingUs(commonTimingUs).silence(0.1));
    }

    @Test
    void aRestoredDecoderMeasuresAlike() {
        CellSimulator simulator = new CellSimulator(Cells.busy(), new Scenario().commonTimingUs(1));
        CellDecoder decoder = new CellDecoder(Cells.busy());
        long soundings = 0;
        for (int i = 0; i < 30; i++) {
            CellDecoder restored = CellDecoder.restore(Cells.busy(), decoder.snapshot());
            SimulatedSubframe<Grid> subframe = simulator.next();
            SubframeUci heard = decoder.decode(subframe.plan(), subframe.antennas());
            assertThat(restored.decode(subframe.plan(), subframe.antennas())).isEqualTo(heard);
            soundings += heard.results().stream()
                    .filter(uci -> uci.kind() == UciKind.SRS && uci.measurement() != null)
                    .count();
        }
        assertThat(soundings).isGreaterThan(30);
    }

    private static void assertSoundingsWithinLimits(CellConfig cell, Scenario scenario) {
        CellSimulator simulator = new CellSimulator(cell, scenario);
        CellDecoder decoder = new CellDecoder(cell);
        Score score = new Score();
        for (int i = 0; i < SUBFRAMES; i++) {
            SimulatedSubframe<Grid> subframe = simulator.next();
            score.add(subframe.truth(), decoder.decode(subframe.plan(), subframe.antennas()));
        }
        assertThat(score.get(Figure.SRS_LOST).trials()).isGreaterThan(SUBFRAMES);
        assertThat(score.overLimit()).as("%s", score).noneMatch(figure -> figure.startsWith("srs"));
    }
}
