package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.PeriodTable;
import io.cazac.phy.Carrier;
import io.cazac.phy.srs.SrsUeConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Finds the changes that would let a refused load fit. It names only those that it has tried. */
final class OverloadAdvice {
    private static final List<Integer> BANDWIDTHS_RBS = List.of(6, 15, 25, 50, 75, 100);

    private final CellConfig template;
    private final int persistentEdgeRbs;
    private final List<UeRequest> ues;
    private final Planner planner;
    private final List<String> found = new ArrayList<>();

    OverloadAdvice(CellConfig template, int persistentEdgeRbs, List<UeRequest> ues) {
        this.template = template;
        this.persistentEdgeRbs = persistentEdgeRbs;
        this.ues = ues;
        this.planner = new Planner(template, persistentEdgeRbs);
    }

    String message() {
        tryFewerUes();
        tryPeriods("an SR", PeriodTable.SR.periodsMs(), (ue, ms) -> slowed(ue, ms, 0, 0));
        tryPeriods("a CQI", PeriodTable.CQI.periodsMs(), (ue, ms) -> slowed(ue, 0, ms, 0));
        tryPeriods("an SRS", SrsUeConfig.PERIODS_MS, (ue, ms) -> slowed(ue, 0, 0, ms));
        if (fitsWith(ue -> ue.withPeriods(ue.srPeriodMs(), ue.cqiPeriodMs(), 0))) {
            found.add("no SRS");
        }
        if (persistentEdgeRbs > 0 && new Planner(template, 0).fits(ues)) {
            found.add("no persistent RBs");
        }
        tryCloserShifts();
        tryWiderBands();
        String load = ues.size() == 1 ? "1 UE does" : ues.size() + " UEs do";
        return load + " not fit in " + template.carrier().bandwidthRbs() + " RBs"
                + (found.isEmpty()
                        ? ", and no single change helps"
                        : "; any one of these would fit: " + String.join(", ", found));
    }

    private void tryFewerUes() {
        int fitting = 0;
        int refused = ues.size();
        while (refused - fitting > 1) {
            int count = (fitting + refused) / 2;
            if (planner.fits(ues.subList(0, count))) {
                fitting = count;
            } else {
                refused = count;
            }
        }
        if (fitting > 0) {
            found.add(fitting == 1 ? "1 UE" : fitting + " UEs");
        }
    }

    private void tryPeriods(String signal, List<Integer> periodsMs, BiFunction<UeRequest, Integer, UeRequest> slow) {
        periodsMs.stream()
                .filter(ms -> fitsWith(ue -> slow.apply(ue, ms)))
                .findFirst()
                .ifPresent(ms -> found.add(signal + " period of " + ms + " ms"));
    }

    private void tryCloserShifts() {
        for (int spacing = template.pucch().deltaShift() - 1; spacing > 0; spacing--) {
            if (fitsIn(template.carrier(), template.downlink(), spacing)) {
                found.add("a spacing of " + spacing);
                return;
            }
        }
    }

    private void tryWiderBands() {
        Carrier now = template.carrier();
        Downlink downlink = template.downlink();
        for (int rbs : BANDWIDTHS_RBS) {
            var carrier = new Carrier(
                    now.cellId(), rbs, now.prefix(), now.groupHopping(), now.sequenceHopping(), now.groupAssignment());
            var wider = new Downlink(downlink.antennaPorts(), downlink.cfi(), downlink.phich(), rbs);
            if (rbs > now.bandwidthRbs()
                    && fitsIn(carrier, wider, template.pucch().deltaShift())) {
                found.add("a bandwidth of " + rbs + " RBs");
                return;
            }
        }
    }

    private boolean fitsWith(UnaryOperator<UeRequest> change) {
        List<UeRequest> changed = ues.stream().map(change).toList();
        return !changed.equals(ues) && planner.fits(changed);
    }

    private boolean fitsIn(Carrier carrier, Downlink downlink, int spacing) {
        CellConfig other = Planner.template(carrier, downlink, spacing);
        return new Planner(LayoutChoice.of(template).applyTo(other), persistentEdgeRbs).fits(ues);
    }

    /** The request with each period that it has raised to at least the one given. */
    private static UeRequest slowed(UeRequest ue, int srMs, int cqiMs, int srsMs) {
        return ue.withPeriods(
                atLeast(ue.srPeriodMs(), srMs), atLeast(ue.cqiPeriodMs(), cqiMs), atLeast(ue.srsPeriodMs(), srsMs));
    }

    private static int atLeast(int periodMs, int floorMs) {
        return periodMs == 0 ? 0 : Math.max(periodMs, floorMs);
    }
}
