package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.plan.LayoutChoice;
import io.cazac.mac.plan.Planner;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.Carrier;
import java.util.List;
import java.util.stream.IntStream;

/** Cells for the allocator's tests. */
final class Loads {
    private Loads() {}

    static CellConfig template(int rbs, String... layouts) {
        LayoutChoice choice = LayoutChoice.named(List.of(layouts));
        return choice.applyTo(Planner.template(Carrier.of(1, rbs, choice.prefix()), Downlink.of(2, rbs), 2));
    }

    /** UEs from RNTI 1 on. The even ones report a rank. */
    static List<UeRequest> ues(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(rnti -> new UeRequest(rnti, rnti % 2 == 0 ? 4 : 1, 10, 10, 20, false, false))
                .toList();
    }

    /** A 10 MHz cell whose UEs have just asked to join. */
    static ToyCell quiet(int ueCount) {
        ToyCell cell = new ToyCell(template(50));
        cell.join(ues(ueCount));
        return cell;
    }

    /** Thirty UEs of every kind with full queues, which lose assignments and blocks, and ask for grants. */
    static ToyCell busy(CellConfig template) {
        return busy(new ToyCell(template));
    }

    static ToyCell busy(ToyCell cell) {
        for (int rnti = 1; rnti <= 30; rnti++) {
            ToyCell.Ue ue = cell.ue(rnti);
            ue.cqi = 1 + rnti % 15;
            ue.rank = rnti % 4 == 0 ? 2 : 1;
            ue.fast = rnti % 5 == 0;
            ue.timingUs = rnti % 7 - 2;
            ue.snrDb = rnti % 20 - 5;
            ue.nackRate = 0.3;
            ue.missRate = 0.1;
            ue.srRate = 0.2;
            ue.uplinkBytes = 300 * rnti;
        }
        cell.join(ues(30));
        cell.send(10_000_000);
        return cell;
    }
}
