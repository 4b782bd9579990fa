package io.cazac.simulator;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.internal.UeStay;
import io.cazac.mac.occasion.AperiodicReportLayout;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.pusch.UplinkMcs;
import io.cazac.phy.RbSet;
import io.cazac.phy.prach.PrachConfig;
import io.cazac.phy.pusch.Hopping;
import io.cazac.phy.pusch.PuschRbs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Gives uplink grants to random UEs, on RBs clear of the PUCCH, the PRACH and each other. Retransmissions come by chance. */
final class GrantScheduler {
    private static final int MAX_ATTEMPTS = 4;
    private static final int DMRS_SHIFTS = 8;
    private static final int MAX_REPORT_ONLY_RBS = 4;

    /** How many UEs are drawn in vain before a subframe is left as it is. */
    private static final int MAX_FAILED_DRAWS = 8;

    /** At the default beta offsets, control fields would crowd out a smaller block. Our own choices. */
    private static final int MIN_BITS_WITH_CONTROL = 400;

    private static final int MIN_BITS_WITH_APERIODIC_REPORT = 2000;

    private final GrantMix mix;
    private final SplittableRandom random;

    /** The blocks that may be sent again, by the TTI of their process's next turn. */
    private final Map<Long, List<SentPusch>> pending = new HashMap<>();

    GrantScheduler(GrantMix mix, long seed) {
        this.mix = mix;
        this.random = new SplittableRandom(seed);
    }

    /** Takes note of what was sent. A block that its UE missed is not asked for again, since a base station sees the silence. */
    void follow(CellConfig cell, SimulatedSubframe<?> subframe) {
        long tti = subframe.plan().tti();
        pending.remove(tti);
        if (mix.load() > 0) {
            pending.put(
                    tti + cell.frame().uplinkHarqProcesses(),
                    subframe.pusch().stream()
                            .filter(sent ->
                                    sent.block() != null && !sent.grant().isReportOnly())
                            .filter(sent -> sent.attempt() < MAX_ATTEMPTS)
                            .toList());
        }
    }

    /** Returns a plan with grants added, for some of the UEs that are in the cell from the grant's TTI to the PUSCH's. */
    SubframePlan addGrants(SubframePlan plan, CellConfig cell, Occasions occasions, List<UeStay> ues) {
        if (mix.load() == 0 || ues.isEmpty()) {
            return plan;
        }
        var subframe = new Subframe(plan, cell, occasions);
        long lastTurn = plan.tti() - cell.frame().uplinkHarqProcesses();
        for (SentPusch sent : pending.getOrDefault(plan.tti(), List.of())) {
            if (happens(mix.retransmissions())
                    && ues.stream().anyMatch(ue -> ue.rnti() == sent.grant().rnti() && ue.holdsAt(lastTurn))) {
                subframe.retransmit(sent);
            }
        }
        for (int failed = 0; failed < MAX_FAILED_DRAWS && subframe.rbsLeft > 0; ) {
            failed += subframe.grantNewData(ues.get(random.nextInt(ues.size())).rnti()) ? 0 : 1;
        }
        return new SubframePlan(plan.tti(), plan.assignments(), plan.puschRntis(), subframe.grants);
    }

    private boolean happens(double chance) {
        return random.nextDouble() < chance;
    }

    /** The grants of one subframe while they are made. */
    private final class Subframe {
        private final long tti;
        private final CellConfig cell;
        private final int bandwidthRbs;
        private final BitSet taken = new BitSet();
        private final Set<Integer> granted;
        private final Set<Integer> withControl = new HashSet<>();
        private final List<PuschGrant> grants = new ArrayList<>();
        private int rbsLeft;

        Subframe(SubframePlan plan, CellConfig cell, Occasions occasions) {
            this.cell = cell;
            tti = plan.tti();
            bandwidthRbs = cell.carrier().bandwidthRbs();
            granted = new HashSet<>(plan.puschRntis());
            int edgeRbs = occasions.region(plan).edgeRbs();
            taken.set(0, edgeRbs);
            taken.set(bandwidthRbs - edgeRbs, bandwidthRbs);
            PrachConfig prach = cell.prach();
            if (prach != null && prach.partAt(tti) != null) {
                taken.set(prach.firstRb(), prach.firstRb() + PrachConfig.RB_COUNT);
            }
            rbsLeft = (int) Math.ceil(mix.load() * (bandwidthRbs - taken.cardinality()));
            for (UeOccasion occasion : occasions.at(plan)) {
                if (occasion.feedback() != null || occasion.report() != null) {
                    withControl.add(occasion.rnti());
                }
            }
        }

        /** Half are adaptive, as are those whose RBs are taken. One that finds no room is dropped. */
        void retransmit(SentPusch sent) {
            PuschGrant same = sent.grant().retransmission();
            if (granted.contains(same.rnti()) || (random.nextBoolean() && take(same, sent.attempt()))) {
                return;
            }
            // Within four attempts the version is never 0, so the MCS field gives it (TS 36.213 Table 8.6.1-1).
            int version = same.redundancyVersion();
            place(
                    new PuschGrant(
                            same.rnti(), 0, same.rbCount(), PuschGrant.MAX_MCS + version, version, false, dmrsShift()),
                    sent.attempt());
        }

        boolean grantNewData(int rnti) {
            if (granted.contains(rnti)) {
                return false;
            }
            int mcs = random.nextInt(mix.minMcs(), mix.maxMcs() + 1);
            boolean asks = happens(mix.aperiodicRequests())
                    && cell.ue(rnti).pusch().aperiodicReport() != null
                    && AperiodicReportLayout.existsIn(cell.downlink());
            for (int rbs = random.nextInt(1, rbsLeft + 1); rbs > 0; rbs--) {
                PuschGrant grant = PuschRbs.isValidWidth(rbs) ? newGrant(rnti, rbs, mcs, asks) : null;
                if (grant != null && place(grant, 0)) {
                    return true;
                }
            }
            return false;
        }

        /** Returns a grant that is yet to be placed, or null if its block could not be decoded at any SNR. */
        private @Nullable PuschGrant newGrant(int rnti, int rbs, int mcs, boolean asks) {
            int bits = UplinkMcs.blockBits(mcs, rbs);
            if (asks && bits < MIN_BITS_WITH_APERIODIC_REPORT) {
                return rbs > MAX_REPORT_ONLY_RBS
                        ? null
                        : new PuschGrant(
                                rnti, 0, rbs, PuschGrant.MAX_MCS + 1, 0, true, dmrsShift(), true, Hopping.NONE);
            }
            // One RB at MCS 6 has 328 bits, which is more than it can carry.
            if ((rbs == 1 && mcs == 6) || (withControl.contains(rnti) && bits < MIN_BITS_WITH_CONTROL)) {
                return null;
            }
            return new PuschGrant(rnti, 0, rbs, mcs, 0, true, dmrsShift(), asks, Hopping.NONE);
        }

        /** Takes the first free place from a random one on. A grant that cannot hop anywhere does not hop. */
        private boolean place(PuschGrant grant, int transmissionNumber) {
            Hopping[] kinds = Hopping.values();
            return (happens(mix.hopping()) && place(grant, kinds[random.nextInt(1, kinds.length)], transmissionNumber))
                    || place(grant, Hopping.NONE, transmissionNumber);
        }

        private boolean place(PuschGrant grant, Hopping hopping, int transmissionNumber) {
            int start = random.nextInt(bandwidthRbs);
            for (int i = 0; i < bandwidthRbs; i++) {
                int firstRb = (start + i) % bandwidthRbs;
                if (taken.nextSetBit(firstRb) >= firstRb + grant.rbCount()
                        && take(moved(grant, firstRb, hopping), transmissionNumber)) {
                    return true;
                }
            }
            return false;
        }

        private boolean take(PuschGrant grant, int transmissionNumber) {
            if (grant.fault(cell, tti, 0) != null || grant.fault(cell, tti, 1) != null) {
                return false;
            }
            RbSet rbs = grant.rbs(cell, tti, transmissionNumber).toRbSet();
            if (taken.intersects(rbs.toBitSet())) {
                return false;
            }
            taken.or(rbs.toBitSet());
            rbsLeft -= grant.rbCount();
            granted.add(grant.rnti());
            return grants.add(grant);
        }

        private int dmrsShift() {
            return random.nextInt(DMRS_SHIFTS);
        }
    }

    private static PuschGrant moved(PuschGrant grant, int firstRb, Hopping hopping) {
        return new PuschGrant(
                grant.rnti(),
                firstRb,
                grant.rbCount(),
                grant.mcs(),
                grant.redundancyVersion(),
                grant.newData(),
                grant.dmrsShift(),
                grant.cqiRequest(),
                hopping);
    }
}
