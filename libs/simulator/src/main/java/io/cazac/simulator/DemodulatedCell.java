package io.cazac.simulator;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.phy.Grid;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.simulator.radio.Digitiser;
import java.util.List;

/**
 * A {@link SampledCell} behind the receiver's demodulator: slower than a {@link CellSimulator}, but its grids show what only
 * samples have, such as a DC offset, rounding, and a delay past the cyclic prefix. An instance serves one thread.
 */
public final class DemodulatedCell {
    private final SampledCell source;
    private final Demodulator demodulator;
    private final CellTimeline timeline;
    private CellConfig cell;
    private Occasions occasions;

    public DemodulatedCell(CellConfig cell, Scenario scenario) {
        this(CellTimeline.of(cell), scenario);
    }

    public DemodulatedCell(CellTimeline timeline, Scenario scenario) {
        this.timeline = timeline;
        cell = timeline.common();
        source = new SampledCell(timeline, scenario);
        demodulator = new Demodulator(source.numerology());
        occasions = new Occasions(cell);
    }

    /** Returns the simulator behind the samples, to reach its UEs. */
    public CellSimulator simulator() {
        return source.simulator();
    }

    /** See {@link SampledCell#next()}. */
    public SimulatedSubframe<Grid> next() {
        return demodulate(source.next());
    }

    /** See {@link SampledCell#next(SubframePlan)}. */
    public SimulatedSubframe<Grid> next(SubframePlan plan) {
        return demodulate(source.next(plan));
    }

    private SimulatedSubframe<Grid> demodulate(SimulatedSubframe<byte[]> subframe) {
        // The simulator may be a subframe ahead, so its configuration is not this subframe's.
        CellConfig current = timeline.at(subframe.plan().tti());
        if (!current.equals(cell)) {
            occasions = new Occasions(current);
        }
        cell = current;
        List<Grid> grids = subframe.antennas().stream()
                .map(samples -> {
                    Grid grid = new Grid(occasions.region(subframe.plan()));
                    demodulator.demodulate(samples, 0, Digitiser.FORMAT, grid);
                    return grid;
                })
                .toList();
        return new SimulatedSubframe<>(subframe.plan(), subframe.truth(), grids, subframe.pusch());
    }
}
