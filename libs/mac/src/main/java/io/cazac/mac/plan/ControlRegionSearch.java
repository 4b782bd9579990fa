package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.plan.Party.Demand;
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
        return mixings().stream()
                .flatMap(mixing -> withReports(mixing).flatMap(this::withRequests).stream())
                .min(Comparator.comparingInt(ControlRegion::rbCount));
    }

    private List<Mixing> mixings() {
        Layouts layouts = template.layouts();
        List<Mixing> mixings = new ArrayList<>(List.of(new Mixing(layouts, 0)));
        MixedRb mixed = layouts.mixed();
        if (layouts.allowsLteMixedRb()) {
            for (int shifts = spacing; shifts <= MAX_MIXED_SHIFTS; shifts += spacing) {
                mixings.add(new Mixing(layouts, shifts));
            }
        } else if (mixed != null) {
            for (int shifts = 1; shifts <= (mixed.layout() == MixedLayout.UNGUARDED ? 5 : 2); shifts++) {
                var other =
                        new MixedRb(mixed.layout(), shifts, mixed.fourCovers(), mixed.guardBefore(), mixed.besideAck());
                mixings.add(new Mixing(layouts.withMixed(other), 0));
            }
        }
        return mixings;
    }

    /** A region with its report RBs, and nothing else yet. */
    private Optional<ControlRegion> withReports(Mixing mixing) {
        for (int rbs = 0; rbs <= Math.min(MAX_REPORT_RBS, maxRbs); rbs++) {
            PucchConfig pucch = new PucchConfig(spacing, rbs, mixing.lteShifts, 0);
            List<PucchSeat> seats = PucchSeats.spacedReports(resources(mixing.layouts, pucch), spacing);
            List<Party<PucchSeat>> parties = reports.stream()
                    .map(demand -> demand.offered(seats, subframe -> true))
                    .toList();
            if (Seating.fits(parties)) {
                return Optional.of(new ControlRegion(pucch, mixing.layouts, rbs, parties, List.of()));
            }
        }
        return Optional.empty();
    }

    private Optional<ControlRegion> withRequests(ControlRegion region) {
        return region.layouts().hasOnOffSr() ? withOnOffRequests(region) : withRequestsBelowAcks(region);
    }

    /** The ACKs end where an RB does, which leaves the SRs below them all the room there is. */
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
                List<Party<PucchSeat>> parties = requesters(requests, region.layouts(), pucch);
                if (Seating.fits(parties)) {
                    return Optional.of(
                            new ControlRegion(pucch, region.layouts(), rbCount, region.reporters(), parties));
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
                        region.reporters(),
                        requesters(requests, layouts, pucch)))
                .filter(whole -> whole.rbCount() <= maxRbs);
    }

    /** The SR RBs lie innermost where the mixed RB holds every ACK. */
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
                .filter(layouts -> Seating.fits(requesters(demands, layouts, pucch)))
                .findFirst();
    }

    /** On-off SRs have covers that withstand Doppler. Elsewhere a fast UE needs a cyclic shift to itself. */
    private List<Party<PucchSeat>> requesters(List<Demand> demands, Layouts layouts, PucchConfig pucch) {
        PucchResources resources = resources(layouts, pucch);
        List<Party<PucchSeat>> parties = new ArrayList<>();
        for (Demand demand : demands) {
            List<PucchSeat> seats = demand.special() && !layouts.hasOnOffSr()
                    ? PucchSeats.lonelyRequests(
                            resources,
                            IntStream.range(0, template.cceCount())
                                    .map(cce -> template.frame().ackResource(pucch, cce)))
                    : PucchSeats.requests(resources, demand.special());
            parties.add(demand.offered(
                    seats.stream().filter(seat -> seat.id() <= MAX_SR_INDEX).toList(), srSubframe));
        }
        return parties;
    }

    private int lastAckResource(PucchConfig pucch) {
        return template.frame().ackResource(pucch, template.cceCount() - 1);
    }

    private PucchResources resources(Layouts layouts, PucchConfig pucch) {
        return layouts.resources(template.carrier().prefix(), pucch);
    }

    /** One way to share an RB between reports and ACKs: LTE's, a patent's, or none. */
    private record Mixing(Layouts layouts, int lteShifts) {}
}
