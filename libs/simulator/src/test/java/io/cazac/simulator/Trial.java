package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.phy.Grid;
import io.cazac.simulator.score.Figure;
import io.cazac.simulator.score.Score;
import java.util.List;
import java.util.function.IntFunction;

/** Runs simulated subframes through a new decoder, and judges the score. */
final class Trial {
    private Trial() {}

    static Score score(CellConfig cell, int subframes, IntFunction<SimulatedSubframe<Grid>> source) {
        CellDecoder decoder = new CellDecoder(cell);
        Score score = new Score();
        for (int tti = 0; tti < subframes; tti++) {
            SimulatedSubframe<Grid> subframe = source.apply(tti);
            score.add(subframe.truth(), decoder.decode(subframe.plan(), subframe.antennas()));
        }
        return score;
    }

    static Score score(CellConfig cell, int subframes, Scenario scenario) {
        CellSimulator simulator = new CellSimulator(cell, scenario);
        return score(cell, subframes, tti -> simulator.next());
    }

    /** The figures named must have had trials, so that a scenario cannot pass by testing nothing. */
    static void assertWithinLimits(Score score, Figure... tried) {
        for (Figure figure : tried) {
            assertThat(score.get(figure).trials()).as("trials of %s", figure).isGreaterThan(100);
        }
        assertThat(score.overLimit()).as("%n%s%n", score).isEmpty();
    }

    /** Returns the rows without their measurements. */
    static List<Uci> values(SubframeUci subframe) {
        return subframe.results().stream()
                .map(row -> Uci.unmeasured(row.rnti(), row.kind(), row.value()))
                .toList();
    }

    static void scale(SimulatedSubframe<Grid> subframe, float gain) {
        subframe.antennas().forEach(grid -> scale(grid, gain));
    }

    static void scale(Grid grid, float gain) {
        for (int i = 0; i < grid.re().length; i++) {
            grid.re()[i] *= gain;
            grid.im()[i] *= gain;
        }
    }
}
