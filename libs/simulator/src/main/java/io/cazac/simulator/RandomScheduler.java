package io.cazac.simulator;

import io.cazac.mac.allocate.SearchSpace;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.config.UeSpan;
import io.cazac.mac.internal.UeStay;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.simulator.radio.Seeds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives downlink assignments to random UEs, each on free CCEs of its own search space, and then uplink grants. */
final class RandomScheduler {
    private static final int[] AGGREGATION_LEVELS = {1, 1, 1, 1, 2, 2, 2, 4};
    private static final int CCES_PER_ASSIGNMENT = 3;

    /** A cell that lists no UE at any time gets these, with ACKs and nothing else. */
    private static final List<UeStay> STAND_INS = IntStream.rangeClosed(70, 77)
            .mapToObj(rnti -> new UeStay(List.of(UeSpan.permanent(UeConfig.ackOnly(rnti)))))
            .toList();

    private final CellTimeline timeline;
    private final FrameStructure frame;
    private final SplittableRandom random;
    private final List<UeStay> stays;
    private final int cceCount;
    private final int target;
    private final double puschShare;
    private final GrantScheduler grants;

    /** The uplink TTIs at which the eligible UEs or the usable CCEs may change. */
    private final NavigableSet<Long> changeTtis = new TreeSet<>();

    private final List<EligibleUe> ues = new ArrayList<>();
    private final List<UeStay> grantable = new ArrayList<>();
    private @Nullable Long lastChangeTti;
    private CellConfig cell;
    private Occasions occasions;
    private Set<Integer> usableCces = Set.of();

    /** A UE that is in the cell from an assignment's TTI to that of its ACK. */
    private record EligibleUe(int rnti, boolean multiplexesLayers) {}

    RandomScheduler(CellTimeline timeline, Scenario scenario, long seed) {
        this.timeline = timeline;
        frame = timeline.common().frame();
        cell = timeline.common();
        occasions = new Occasions(cell);
        grants = new GrantScheduler(scenario.grantMix(), Seeds.derive(seed, 0));
        random = new SplittableRandom(seed);
        stays = timeline.spans().isEmpty() ? STAND_INS : UeStay.allOf(timeline);
        cceCount = timeline.common().cceCount();
        target = scenario.assignments == null ? Math.max(1, cceCount / CCES_PER_ASSIGNMENT) : scenario.assignments;
        puschShare = scenario.puschShare;
        changeTtis.add(UeSpan.ALWAYS);
        for (UeSpan span : timeline.spans()) {
            changeTtis.addAll(List.of(span.fromTti(), frame.ackTti(span.fromTti()), span.untilTti()));
        }
    }

    SubframePlan plan(long tti) {
        followTimeline(tti);
        return grants.addGrants(controlPlan(tti), cell, occasions, grantable);
    }

    /** Takes note of what was sent, for the retransmissions. */
    void follow(SimulatedSubframe<?> subframe) {
        grants.follow(cell, subframe);
    }

    private SubframePlan controlPlan(long tti) {
        SubframePlan plan = new SubframePlan(tti, assign(frame.schedulingTti(tti)), List.of());
        if (puschShare == 0) {
            return plan;
        }
        List<Integer> pusch = new ArrayList<>();
        for (UeOccasion occasion : occasions.at(plan)) {
            if (occasion.report() != null && occasion.assignment() == null && random.nextDouble() < puschShare) {
                pusch.add(occasion.rnti());
            }
        }
        return new SubframePlan(tti, plan.assignments(), pusch);
    }

    private void followTimeline(long ackTti) {
        Long changeTti = changeTtis.floor(ackTti);
        if (Objects.equals(changeTti, lastChangeTti)) {
            return;
        }
        lastChangeTti = changeTti;
        cell = timeline.at(ackTti);
        occasions = new Occasions(cell);
        usableCces = cell.ackChannels().keySet();
        long assignmentTti = frame.schedulingTti(ackTti);
        ues.clear();
        grantable.clear();
        for (UeStay stay : stays) {
            if (stay.holdsAt(assignmentTti) && stay.holdsAt(ackTti)) {
                grantable.add(stay);
                ues.add(new EligibleUe(
                        stay.rnti(),
                        stay.at(assignmentTti).multiplexesLayers()
                                && stay.at(ackTti).multiplexesLayers()));
            }
        }
    }

    private List<Assignment> assign(long tti) {
        List<Assignment> assignments = new ArrayList<>();
        BitSet taken = new BitSet(cceCount);
        for (int i = 0; i < ues.size() && i < 2 * target && assignments.size() < target; i++) {
            Collections.swap(ues, i, i + random.nextInt(ues.size() - i));
            EligibleUe ue = ues.get(i);
            int cce = take(ue.rnti(), tti, AGGREGATION_LEVELS[random.nextInt(AGGREGATION_LEVELS.length)], taken);
            if (cce >= 0) {
                int codewords = ue.multiplexesLayers() && random.nextBoolean() ? 2 : 1;
                assignments.add(
                        new Assignment(tti, ue.rnti(), cce, codewords, Math.floorMod(tti, Assignment.HARQ_PROCESSES)));
            }
        }
        return assignments;
    }

    /** Takes the UE's first free candidate at a level, and returns its lowest CCE, or -1 if the UE is blocked. */
    private int take(int rnti, long tti, int level, BitSet taken) {
        for (int cce : SearchSpace.candidates(rnti, tti, level, cceCount)) {
            if (usableCces.contains(cce) && taken.get(cce, cce + level).isEmpty()) {
                taken.set(cce, cce + level);
                return cce;
            }
        }
        return -1;
    }
}
