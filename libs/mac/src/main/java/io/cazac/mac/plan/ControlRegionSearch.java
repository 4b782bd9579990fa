package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.plan.ResourcePool.Demand;
import io.cazac.phy.layout.Layouts;
import io.cazac.phy.layout.MixedLayout;
import io.cazac.phy.layout.MixedRb;
import io.cazac.phy.layout.SrCovers;
import io.cazac.phy.layout.SrLayout;
import io.cazac.phy.layout.SrRbs;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the smallest PUCCH region that holds the UEs' reports and SRs, and the ACK of every CCE. */
final class ControlRegionSearch {
    private static final int MAX_REPORT_RBS = 98;
    private static final int MAX_MIXED_SHIFTS = 7;
    private static final int MAX_FIRST_DYNAMIC_ACK = 2047;
    private static final int MAX_SR_INDEX = 2047;

    private final CellConfig template;
    private final int spacing;
    private final int maxRbs;
    private final List<Demand> reports;
    private final List<Demand> requests;
    private final IntPredicate srSubframe;

    /**
     * @param maxRbs the most that the region may take
     * @param srSubframe the subframe numbers in which an SR may fall
     */
    ControlRegionSearch(CellConfig template, List<UeRequest> ues, int maxRbs, IntPredicate srSubframe) {
        this.template = template;
        this.spacing = template.pucch().deltaShift();
        this.maxRbs = maxRbs;
        this.reports = Demand.of(ues, UeRequest::cqiPeriodMs, ue -> false);
        this.requests = Demand.of(ues, UeRequest::srPeriodMs, UeRequest::fast);
        this.srSubframe = srSubframe;
    }

    /** Of equal regions the first wins, so a mixed RB is opened or changed only where that saves an RB. */
    Optional<ControlRegion> smallest() {
        return mixedRbChoices().stream()
                .flatMap(choice -> withReports(choice).flatMap(this::withRequests).stream())
                .min(Comparator.comparingInt(ControlRegion::rbCount));
    }

    private List<MixedRbChoice> mixedRbChoices() {
        Layouts layouts = template.layouts();
        List<MixedRbChoice> mixedRbChoices = new ArrayList<>(List.of(new MixedRbChoice(layouts, 0)));
        MixedRb mixed = layouts.mixed();
        if (layouts.allowsLteMixedRb()) {
            for (int shifts = spacing; shifts <= MAX_MIXED_SHIFTS; shifts += spacing) {
                mixedRbChoices.add(new MixedRbChoice(layouts, shifts));
            }
        } else if (mixed != null) {
            for (int shifts = 1; shifts <= (mixed.layout() == MixedLayout.UNGUARDED ? 5 : 2); shifts++) {
                var other =
                        new MixedRb(mixed.layout(), shifts, mixed.fourCovers(), mixed.guardBefore(), mixed.besideAck());
                mixedRbChoices.add(new MixedRbChoice(layouts.withMixed(other), 0));
            }
        }
        return mixedRbChoices;
    }

    /** A region with its report RBs, and nothing else yet. */
    private Optional<ControlRegion> withReports(MixedRbChoice choice) {
        for (int rbs = 0; rbs <= Math.min(MAX_REPORT_RBS, maxRbs); rbs++) {
            PucchConfig pucch = new PucchConfig(spacing, rbs, choice.lteShifts, 0);
            List<PucchCandidate> candidates = PucchCandidates.spacedReports(resources(choice.layouts, pucch), spacing);
            List<ResourcePool<PucchCandidate>> pools = reports.stream()
                    .map(demand -> demand.toPool(candidates, subframe -> true))
                    .toList();
            if (ResourceAssigner.fits(pools)) {
                return Optional.of(new ControlRegion(pucch, choice.layouts, rbs, pools, List.of()));
            }
        }
        return Optional.empty();
    }

    private Optional<ControlRegion> withRequests(ControlRegion region) {
        return region.layouts().hasOnOffSr() ? withOnOffRequests(region) : withRequestsBelowAcks(region);
    }

    /** Chooses n1PUCCH-AN so that the ACK resources end at an RB boundary, which leaves the most SR resources below them. */
    private Optional<ControlRegion> withRequestsBelowAcks(ControlRegion region) {
        PucchConfig base = region.pucch();
        PucchResources channels = resources(region.layouts(), base);
        for (int first = 0; first <= MAX_FIRST_DYNAMIC_ACK; first++) {
            PucchConfig pucch = new PucchConfig(spacing, base.reportRbs(), base.mixedShifts(), first);
            int lastAck = lastAckResource(pucch);
            int rbCount = channels.ack(lastAck).rbIndex() + 1;
            if (rbCount > maxRbs) {
                break;
            }
            boolean endsRb = channels.ack(lastAck + 1).rbIndex() == rbCount;
            if (endsRb || first == MAX_FIRST_DYNAMIC_ACK || requests.isEmpty()) {
                List<ResourcePool<PucchCandidate>> pools = srPools(requests, region.layouts(), pucch);
                if (ResourceAssigner.fits(pools)) {
                    return Optional.of(
                            new ControlRegion(pucch, region.layouts(), rbCount, region.reportPools(), pools));
                }
            }
        }
        return Optional.empty();
    }

    /** Sizes the RBs of the slow UEs, then those of the fast ones. */
    private Optional<ControlRegion> withOnOffRequests(ControlRegion region) {
        PucchConfig pucch = region.pucch();
        SrRbs slow = region.layouts().sr();
        SrRbs fast = region.layouts().fastSr();
        if (fast == null && slow != null && requests.stream().anyMatch(Demand::special)) {
            SrLayout layout = slow.layout() == SrLayout.SPREAD_7 ? SrLayout.SPREAD_6_REPEAT : slow.layout();
            fast = new SrRbs(layout, 1, SrCovers.HALF);
        }
        Optional<Layouts> sized = Optional.of(region.layouts().withSr(slow, fast));
        if (slow != null) {
            List<Demand> slowOnes =
                    requests.stream().filter(demand -> !demand.special()).toList();
            sized = sized.flatMap(layouts ->
                    fewestRbs(slowOnes, pucch, rbs -> layouts.withSr(slow.withRbCount(rbs), layouts.fastSr())));
        }
        if (fast != null) {
            SrRbs fastRbs = fast;
            sized = sized.flatMap(layouts ->
                    fewestRbs(requests, pucch, rbs -> layouts.withSr(layouts.sr(), fastRbs.withRbCount(rbs))));
        }
        return sized.map(layouts -> new ControlRegion(
                        pucch,
                        layouts,
                        onOffRegionRbs(layouts, pucch),
                        region.reportPools(),
                        srPools(requests, layouts, pucch)))
                .filter(whole -> whole.rbCount() <= maxRbs);
    }

    /** The innermost RB is the last ACK's, or an SR's if all ACKs fit in the mixed RB. */
    private int onOffRegionRbs(Layouts layouts, PucchConfig pucch) {
        PucchResources resources = resources(layouts, pucch);
        int lastSr = Collections.max(resources.srIndices(true));
        return 1
                + Math.max(
                        resources.ack(lastAckResource(pucch)).rbIndex(),
                        resources.sr(lastSr).rbIndex());
    }

    private Optional<Layouts> fewestRbs(List<Demand> demands, PucchConfig pucch, IntFunction<Layouts> withRbs) {
        return IntStream.rangeClosed(1, Math.min(SrRbs.MAX_RBS, maxRbs))
                .mapToObj(withRbs)
                .filter(layouts -> ResourceAssigner.fits(srPools(demands, layouts, pucch)))
                .findFirst();
    }

    /** On-off SRs have covers that withstand Doppler. Elsewhere a fast UE needs a cyclic shift to itself. */
    private List<ResourcePool<PucchCandidate>> srPools(List<Demand> demands, Layouts layouts, PucchConfig pucch) {
        PucchResources resources = resources(layouts, pucch);
        List<ResourcePool<PucchCandidate>> pools = new ArrayList<>();
        for (Demand demand : demands) {
            List<PucchCandidate> candidates = demand.special() && !layouts.hasOnOffSr()
                    ? PucchCandidates.exclusiveShiftRequests(
                            resources,
                            IntStream.range(0, template.cceCount())
                                    .map(cce -> template.frame().ackResource(pucch, cce)))
                    : PucchCandidates.requests(resources, demand.special());
            pools.add(demand.toPool(
                    candidates.stream()
                            .filter(candidate -> candidate.id() <= MAX_SR_INDEX)
                            .toList(),
                    srSubframe));
        }
        return pools;
    }

    private int lastAckResource(PucchConfig pucch) {
        return template.frame().ackResource(pucch, template.cceCount() - 1);
    }

    private PucchResources resources(Layouts layouts, PucchConfig pucch) {
        return layouts.resources(template.carrier().prefix(), pucch);
    }

    /** One way to share an RB between reports and ACKs: LTE's, a patent's, or none. */
    private record MixedRbChoice(Layouts layouts, int lteShifts) {}
}
