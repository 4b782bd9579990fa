package io.cazac.simulator;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.simulator.radio.Air;
import io.cazac.simulator.radio.Arrival;
import io.cazac.simulator.radio.Link;
import io.cazac.simulator.radio.Seeds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cell's uplink as noisy grids, subframe by subframe, with the truth of what was sent. The same cell and scenario give the
 * same bits anywhere. An instance serves one thread. {@link SampledCell} gives the same signals as samples.
 *
 * <pre>{@code
 * CellSimulator simulator = new CellSimulator(cell, new Scenario().seed(1).channel(Channel.parse("EVA70")).snrDb(0));
 * SimulatedSubframe<Grid> subframe = simulator.next();
 * score.add(subframe.truth(), decoder.decode(subframe.plan(), subframe.antennas()));
 * }</pre>
 */
public final class CellSimulator {
    // The parts that draw on the seed. A UE's part is its RNTI.
    private static final int AIR = -1;
    private static final int SCHEDULE = -2;
    private static final int DATA = -3;

    private final long seed;
    private final Conditions conditions;
    private final Traffic traffic;
    private final Air air;
    private final RandomScheduler scheduler;
    private final @Nullable Link data;
    private final Map<Integer, SimulatedUe> ues = new HashMap<>();
    private CellConfig cell;
    private Occasions occasions;
    private CollisionRules rules;
    private long nextTti;

    public CellSimulator(CellConfig cell, Scenario scenario) {
        this(cell, scenario, scenario.conditions());
    }

    CellSimulator(CellConfig cell, Scenario scenario, Conditions conditions) {
        this.cell = cell;
        this.conditions = conditions;
        seed = scenario.seed;
        traffic = scenario.traffic();
        air = new Air(cell.carrier(), scenario.antennas, Seeds.derive(seed, AIR));
        scheduler = new RandomScheduler(cell, scenario, Seeds.derive(seed, SCHEDULE));
        occasions = new Occasions(cell);
        rules = new CollisionRules(cell);
        nextTti = scenario.firstTti;
        data = scenario.dataSnrDb == null ? null : dataLink(scenario.dataSnrDb);
    }

    /** Returns a UE, to change its link or its behaviour. Any RNTI has one, drawn from the scenario when first needed. */
    public SimulatedUe ue(int rnti) {
        return ues.computeIfAbsent(rnti, key -> {
            long ueSeed = Seeds.derive(seed, rnti);
            int maxRank = cell.ue(rnti).multiplexesLayers() ? cell.downlink().antennaPorts() : 1;
            return new SimulatedUe(conditions.draw(ueSeed), traffic.behaviour(maxRank, Seeds.derive(ueSeed, 0)));
        });
    }

    /** Gives the same carrier other UEs or resources from the next subframe on. The caller then supplies the plans. */
    public void reconfigure(CellConfig next) {
        if (!next.carrier().equals(cell.carrier())) {
            throw new IllegalArgumentException("a simulated cell cannot change its carrier");
        }
        cell = next;
        occasions = new Occasions(next);
        rules = new CollisionRules(next);
    }

    /** Simulates the next subframe under a random schedule. The grids hold until the next call. */
    public SimulatedSubframe<Grid> next() {
        return next(nextPlan());
    }

    /** Simulates a subframe under the caller's plan. The grids cover what the decoder needs, and hold until the next call. */
    public SimulatedSubframe<Grid> next(SubframePlan plan) {
        SimulatedSubframe<Grid> subframe = transmit(plan, occasions.region(plan));
        air.addNoise();
        return subframe;
    }

    /** Returns the true state of a UE's uplink over some RBs, whether or not it sends there. */
    public Arrival measure(int rnti, long tti, int firstRb, int rbCount) {
        return air.measure(ue(rnti).link(), tti, firstRb, rbCount);
    }

    SubframePlan nextPlan() {
        return scheduler.plan(nextTti);
    }

    /** Simulates a subframe with no noise. */
    SimulatedSubframe<Grid> transmit(SubframePlan plan, GridRegion region) {
        List<Grid> grids = air.begin(plan.tti(), region);
        List<Uci> truth = new ArrayList<>();
        for (UeOccasion occasion : occasions.at(plan)) {
            ue(occasion.rnti()).transmit(occasion, rules, air, truth);
        }
        SrsCellConfig srs = cell.srs();
        boolean shortened = srs != null && srs.isSrsSubframe(plan.tti());
        plan.puschRntis().forEach(rnti -> ue(rnti).transmitPusch(air, shortened));
        if (data != null) {
            air.sendData(data, occasions.region(plan).edgeRbs(), shortened);
        }
        nextTti = plan.tti() + 1;
        return new SimulatedSubframe<>(plan, new SubframeUci(plan.tti(), truth), grids);
    }

    /** Data comes from one more UE. Its frequency error, which is what makes it leak, is the scenario's worst. */
    private Link dataLink(double snrDb) {
        Link link = conditions.draw(Seeds.derive(seed, DATA));
        link.change(link.settings().withSnrDb(snrDb).withFrequencyHz(conditions.frequencyErrorHz()));
        return link;
    }
}
