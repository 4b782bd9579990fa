package io.cazac.simulator.loop;

import io.cazac.mac.allocate.Allocator;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.harq.HarqRouter;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.simulator.radio.Digitiser;
import io.cazac.simulator.score.Score;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** A whole loop with the services' libraries and no broker. Each list has an entry for each TTI. */
final class LocalLoop {
    final List<CellConfig> cells = new ArrayList<>();
    final List<List<LinkError>> errors = new ArrayList<>();
    final List<SubframeUci> heard = new ArrayList<>();
    final List<SubframeHarq> outcomes = new ArrayList<>();
    final List<Decisions> decisions = new ArrayList<>();
    final Score score = new Score();
    final LoopTally tally = new LoopTally();

    LocalLoop(LoopScenario scenario) {
        LoopCell ues = new LoopCell(scenario);
        Demodulator demodulator = new Demodulator(ues.numerology());
        CellConfig cell = scenario.cell();
        Occasions occasions = new Occasions(cell);
        CellDecoder decoder = new CellDecoder(cell);
        HarqRouter router = new HarqRouter(cell);
        Allocator allocator = new Allocator(cell, scenario.delay());
        Queue<Decisions> underWay = new ArrayDeque<>();
        while (ues.hasNext()) {
            LoopSubframe subframe = ues.next(underWay::remove);
            if (!subframe.cell().equals(cell)) {
                cell = subframe.cell();
                occasions = new Occasions(cell);
                decoder.reconfigure(cell);
                router.reconfigure(cell);
            }
            SubframePlan plan = subframe.uplink().plan();
            SubframeUci uci = decoder.decode(plan, demodulate(subframe, demodulator, occasions.region(plan)));
            SubframeHarq harq = router.route(plan, uci);
            Decisions decided = allocator.decide(uci, harq, subframe.events());
            underWay.add(decided);

            cells.add(cell);
            errors.add(subframe.errors());
            heard.add(uci);
            outcomes.add(harq);
            decisions.add(decided);
            score.add(subframe.uplink().truth(), uci);
            tally.add(subframe);
        }
    }

    /** Returns whether the configuration has a UE in a subframe of the run. */
    boolean has(int rnti, long tti) {
        return tti < cells.size() && cells.get((int) tti).ues().stream().anyMatch(ue -> ue.rnti() == rnti);
    }

    /** Returns the decisions made on the results of a span of subframes. */
    List<Decisions> decisions(long firstHeardTti, int count) {
        return decisions.subList((int) firstHeardTti, (int) firstHeardTti + count);
    }

    private static List<Grid> demodulate(LoopSubframe subframe, Demodulator demodulator, GridRegion region) {
        List<Grid> grids = new ArrayList<>();
        for (byte[] samples : subframe.uplink().antennas()) {
            Grid grid = new Grid(region);
            demodulator.demodulate(samples, 0, Digitiser.FORMAT, grid);
            grids.add(grid);
        }
        return grids;
    }
}
