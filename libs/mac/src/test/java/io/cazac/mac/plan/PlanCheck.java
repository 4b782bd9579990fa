package io.cazac.mac.plan;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.pucch.SlotCode;
import io.cazac.phy.srs.SrsResource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks a plan subframe by subframe, from what the receiver expects, and with none of the planner's own bookkeeping. */
final class PlanCheck {
    /** Every SR, report and SRS period divides this. */
    private static final int CYCLE_MS = 640;

    private final CellConfig cell;
    private final PucchResources resources;
    private final Set<Integer> fast;
    private final List<Signal> acks;

    private PlanCheck(CellConfig cell, List<UeRequest> ues) {
        this.cell = cell;
        this.resources = cell.resources();
        this.fast = ues.stream().filter(UeRequest::fast).map(UeRequest::rnti).collect(Collectors.toSet());
        this.acks = IntStream.range(0, cell.cceCount())
                .map(cell::ackResource)
                .filter(resources::allowsAck)
                .mapToObj(index -> new Signal(0, resources.ack(index), false))
                .toList();
    }

    /** Asserts that each UE has what it asked for, and that nobody is in another's way. */
    static void check(CellConfig cell, List<UeRequest> ues, int persistentEdgeRbs) {
        assertThat(cell.ues().stream()
                        .map(ue -> UeRequest.of(ue, cell).withTraits(false, false))
                        .collect(Collectors.toSet()))
                .isEqualTo(ues.stream().map(ue -> ue.withTraits(false, false)).collect(Collectors.toSet()));
        assertThat(cell.warnings()).isEmpty();
        PlanCheck checker = new PlanCheck(cell, ues);
        Occasions occasions = new Occasions(cell);
        for (int tti = 0; tti < CYCLE_MS; tti++) {
            List<UeOccasion> due = occasions.at(SubframePlan.empty(tti));
            checker.checkPucch(due);
            checker.checkSrs(due, cell.controlEdgeRbs() + persistentEdgeRbs);
        }
    }

    private void checkPucch(List<UeOccasion> due) {
        List<Signal> signals = new ArrayList<>(acks);
        for (UeOccasion occasion : due) {
            if (occasion.sr()) {
                int index = requireNonNull(occasion.ue().sr()).resourceIndex();
                add(signals, new Signal(occasion.rnti(), resources.sr(index), false), occasion.tti());
            }
            if (occasion.report() != null) {
                int index = requireNonNull(occasion.ue().cqi()).resourceIndex();
                add(signals, new Signal(occasion.rnti(), resources.report(index), true), occasion.tti());
            }
        }
    }

    private void add(List<Signal> signals, Signal added, long tti) {
        for (Signal other : signals) {
            if (other.channel.rbIndex() == added.channel.rbIndex()
                    && (clash(added, other, 0) || clash(added, other, 1))) {
                fail("TTI %d has both %s and %s", tti, added, other);
            }
        }
        signals.add(added);
    }

    private boolean clash(Signal one, Signal other, int slot) {
        SlotCode a = one.channel.code(slot);
        SlotCode b = other.channel.code(slot);
        int shifts = Math.min(Math.floorMod(a.shift() - b.shift(), 12), Math.floorMod(b.shift() - a.shift(), 12));
        if (one.report && other.report) {
            return shifts < cell.pucch().deltaShift();
        }
        boolean coversFail = one.report
                || other.report
                || (!cell.layouts().hasOnOffSr() && (fast.contains(one.rnti) || fast.contains(other.rnti)));
        return shifts == 0 && (coversFail || a.dataCover() == b.dataCover());
    }

    private void checkSrs(List<UeOccasion> due, int edgeRbs) {
        List<SrsResource> bands = new ArrayList<>();
        for (UeOccasion occasion : due) {
            SrsResource band = occasion.srs();
            if (band == null) {
                continue;
            }
            if (band.firstRb() < edgeRbs || band.endRb() > cell.carrier().bandwidthRbs() - edgeRbs) {
                fail("TTI %d has %s on the outer %d RBs", occasion.tti(), band, edgeRbs);
            }
            if (!bands.stream().allMatch(band::isOrthogonalTo)) {
                fail("TTI %d has both %s and %s", occasion.tti(), band, bands);
            }
            bands.add(band);
        }
    }

    /** RNTI 0 stands for whoever gets a dynamic ACK resource. */
    private record Signal(int rnti, PucchChannel channel, boolean report) {
        @Override
        public String toString() {
            return (report ? "the report of " : "format 1 of ") + rnti + " on " + channel.even() + channel.odd();
        }
    }
}
