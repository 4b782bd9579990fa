package io.cazac.simulator.loop;

import io.cazac.mac.allocate.Allocator;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.decode.DecodedSubframe;
import io.cazac.mac.harq.HarqRouter;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.BlockDecoder;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.AntennaGrids;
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
    final List<SubframePusch> blocks = new ArrayList<>();
    final Score score = new Score();
    final LoopTally tally = new LoopTally();

    LocalLoop(LoopScenario scenario) {
        this(scenario, true);
    }

    LocalLoop(LoopScenario scenario, boolean decodesPusch) {
        LoopCell ues = new LoopCell(scenario);
        Demodulator demodulator = new Demodulator(ues.numerology());
        CellConfig cell = scenario.cell();
        Occasions occasions = new Occasions(cell);
        CellDecoder decoder = new CellDecoder(cell);
        BlockDecoder blockDecoder = new BlockDecoder(cell.frame());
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
            DecodedSubframe decoded =
                    decoder.receive(plan, AntennaGrids.of(demodulate(subframe, demodulator, occasions.region(plan))));
            SubframeUci uci = decoded.uci();
            SubframePusch pusch = blockDecoder.decode(plan, decoded.data());
            SubframeHarq harq = router.route(plan, uci);
            Decisions decided = decodesPusch
                    ? allocator.decide(uci, harq, pusch, subframe.events())
                    : allocator.decide(uci, harq, subframe.events());
            underWay.add(decided);

            cells.add(cell);
            errors.add(subframe.errors());
            heard.add(uci);
            outcomes.add(harq);
            decisions.add(decided);
            score.add(subframe.uplink().truth(), uci);
            blocks.add(pusch);
            tally.add(subframe, pusch);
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

    /** Returns the result of every PUSCH from a subframe on. */
    List<PuschResult> puschResults(int firstTti) {
        return blocks.stream()
                .skip(firstTti)
                .flatMap(subframe -> subframe.results().stream())
                .toList();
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
