package io.cazac.simulator.loop;

import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.UeEvents;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.simulator.SampledCell;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedUe;
import io.cazac.simulator.loop.UeGroup.Change;
import io.cazac.simulator.radio.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A scenario's UEs, in lock step with an allocator. Each subframe takes exactly the decisions that are due in it, however early
 * they were made, so the samples depend on the scenario alone. An instance serves one thread.
 */
public final class LoopCell {
    private final LoopScenario scenario;
    private final SampledCell air;
    private final Map<Integer, LoopUe> loopUes = new TreeMap<>();
    private CellConfig cell;
    private long tti;

    public LoopCell(LoopScenario scenario) {
        this.scenario = scenario;
        cell = scenario.cell();
        air = new SampledCell(
                cell,
                new Scenario()
                        .seed(scenario.seed())
                        .antennas(scenario.antennas())
                        .snrDb(strongestDb(scenario)));
        for (UeGroup group : scenario.groups()) {
            for (UeRequest request : group.requests()) {
                SimulatedUe ue = air.simulator().ue(request.rnti());
                long seed = Seeds.derive(~scenario.seed(), request.rnti());
                var loopUe = new LoopUe(request, group, ue, cell.downlink().antennaPorts(), seed);
                ue.behave(loopUe);
                loopUes.put(request.rnti(), loopUe);
            }
        }
    }

    public Numerology numerology() {
        return air.numerology();
    }

    /** Returns whether a subframe comes too early for any decision. Its plan is empty, and the allocator does not write it. */
    public boolean isPrimed(long uplinkTti) {
        return cell.frame().schedulingTti(uplinkTti) < scenario.delay();
    }

    public boolean hasNext() {
        return tti < scenario.subframes();
    }

    /**
     * Simulates the next subframe, from TTI 0 on.
     *
     * @param allocator gives its decisions in order, and may wait for them. It is asked once, unless the subframe is primed.
     */
    public LoopSubframe next(Supplier<Decisions> allocator) {
        SubframePlan plan = SubframePlan.empty(tti);
        List<UplinkGrant> grants = List.of();
        if (!isPrimed(tti)) {
            Decisions decisions = allocator.get();
            obey(decisions);
            plan = decisions.plan();
            grants = decisions.grants();
        }
        UeEvents events = live();
        var subframe = new LoopSubframe(
                air.next(plan),
                cell,
                events,
                grants.stream().map(this::judge).toList(),
                cell.ues().stream()
                        .map(ue -> loopUe(ue.rnti()).error(scenario.policy().targetSnrDb()))
                        .toList());
        tti++;
        return subframe;
    }

    private void obey(Decisions decisions) {
        if (decisions.uplinkTti() != tti) {
            throw new IllegalArgumentException(
                    "TTI " + tti + " was given the decisions for TTI " + decisions.uplinkTti());
        }
        if (decisions.cell() != null) {
            cell = decisions.cell();
            air.simulator().reconfigure(cell);
        }
        decisions.advances().forEach(command -> loopUe(command.rnti()).obey(command, decisions.tti()));
        decisions.powerCommands().forEach(command -> loopUe(command.rnti()).obey(command, decisions.tti()));
        decisions.grants().forEach(grant -> loopUe(grant.rnti()).obey(grant));
    }

    /** A UE that leaves goes on sending until the configuration drops it, as after an RRC release. */
    private UeEvents live() {
        List<UeRequest> joins = new ArrayList<>();
        List<Integer> leaves = new ArrayList<>();
        List<UeEvents.Data> data = new ArrayList<>();
        loopUes.forEach((rnti, loopUe) -> {
            if (tti < loopUe.joinTti()) {
                return;
            }
            loopUe.enter(tti);
            if (tti == loopUe.joinTti()) {
                joins.add(loopUe.request());
            } else if (tti == loopUe.leaveTti()) {
                leaves.add(rnti);
            }
            int bytes = tti < loopUe.leaveTti() ? loopUe.drawData() : 0;
            if (bytes > 0) {
                data.add(new UeEvents.Data(rnti, bytes));
            }
        });
        return new UeEvents(tti, joins, leaves, data, tti == 0 ? scenario.policy() : null);
    }

    private Pusch judge(UplinkGrant grant) {
        return new Pusch(
                grant,
                air.simulator()
                        .measure(grant.rnti(), tti, grant.firstRb(), grant.rbCount())
                        .snrDb(),
                air.simulator().ue(grant.rnti()).link().settings().snrDb());
    }

    private LoopUe loopUe(int rnti) {
        return Objects.requireNonNull(loopUes.get(rnti), () -> "the scenario has no UE " + rnti);
    }

    /** The samples' full scale is set by this. */
    private static double strongestDb(LoopScenario scenario) {
        return scenario.groups().stream()
                .flatMap(group -> Stream.concat(Stream.of(group.join()), group.changes().stream()))
                .map(Change::settings)
                .mapToDouble(settings -> settings.getOrDefault(Setting.SNR_DB, UniformRange.of(Setting.SNR_DB.usual))
                        .most())
                .reduce(scenario.policy().targetSnrDb(), Math::max);
    }
}
