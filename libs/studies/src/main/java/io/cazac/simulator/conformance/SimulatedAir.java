package io.cazac.simulator.conformance;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.phy.Grid;
import io.cazac.simulator.CellSimulator;
import io.cazac.simulator.DemodulatedCell;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedSubframe;
import java.util.function.Function;

/** A simulated cell that gives grids, through samples if the method asks for that. */
record SimulatedAir(CellSimulator simulator, Function<SubframePlan, SimulatedSubframe<Grid>> source) {
    static SimulatedAir of(CellConfig cell, Scenario scenario, Method method) {
        if (method.throughSamples()) {
            var sampled = new DemodulatedCell(cell, scenario);
            return new SimulatedAir(sampled.simulator(), sampled::next);
        }
        var simulator = new CellSimulator(cell, scenario);
        return new SimulatedAir(simulator, simulator::next);
    }

    SimulatedSubframe<Grid> next(SubframePlan plan) {
        return source.apply(plan);
    }
}
