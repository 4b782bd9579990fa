package io.cazac.simulator;

import io.cazac.mac.allocate.SearchSpace;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Gives downlink assignments to random UEs, each on free CCEs of its own search space. */
final class RandomScheduler {
    private static final int[] AGGREGATION_LEVELS = {1, 1, 1, 1, 2, 2, 2, 4};
    private static final int CCES_PER_ASSIGNMENT = 3;

    /** A cell that lists no UE gets these, with ACKs and nothing else. */
    private static final List<UeConfig> STAND_INS =
            IntStream.rangeClosed(70, 77).mapToObj(UeConfig::ackOnly).toList();

    private final FrameStructure frame;
    private final Occasions occasions;
    private final SplittableRandom random;
    private final List<UeConfig> ues;
    private final int cceCount;
    private final Set<Integer> usable;
    private final int target;
    private final double puschShare;

    RandomScheduler(CellConfig cell, Scenario scenario, long seed) {
        frame = cell.frame();
        occasions = new Occasions(cell);
        random = new SplittableRandom(seed);
        ues = new ArrayList<>(cell.ues().isEmpty() ? STAND_INS : cell.ues());
        cceCount = cell.cceCount();
        usable = cell.ackChannels().keySet();
        target = scenario.assignments == null ? Math.max(1, cceCount / CCES_PER_ASSIGNMENT) : scenario.assignments;
        puschShare = scenario.puschShare;
    }

    SubframePlan plan(long tti) {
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

    private List<Assignment> assign(long tti) {
        List<Assignment> assignments = new ArrayList<>();
        BitSet taken = new BitSet(cceCount);
        for (int i = 0; i < ues.size() && i < 2 * target && assignments.size() < target; i++) {
            Collections.swap(ues, i, i + random.nextInt(ues.size() - i));
            UeConfig ue = ues.get(i);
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
            if (usable.contains(cce) && taken.get(cce, cce + level).isEmpty()) {
                taken.set(cce, cce + level);
                return cce;
            }
        }
        return -1;
    }
}
