package io.cazac.receiver.internal.sync;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.config.UeSpan;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.PucchResources;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The RBs in which to look for a cell's PUCCH.
 *
 * @param depths how far each pair of RBs lies from the band's edges, in rising order
 */
record ControlBand(int bandwidthRbs, CyclicPrefix prefix, List<Integer> depths) {
    /** More RB pairs than this slow the search and barely improve detection. */
    private static final int MAX_DEPTHS = 6;

    /** This many RB pairs of dynamic ACKs, from CCE 0 up, take priority over those of reports and SRs. */
    private static final int FIRST_ACK_DEPTHS = 3;

    /** Returns the edge RBs that the PUCCH usually occupies, for a cell whose configuration is unknown. */
    static ControlBand edges(int bandwidthRbs, CyclicPrefix prefix) {
        int count = Math.min(3 + bandwidthRbs / 14, (bandwidthRbs + 1) / 2);
        return new ControlBand(
                bandwidthRbs, prefix, IntStream.range(0, count).boxed().toList());
    }

    /** Returns the RBs of a cell's configured resources. */
    static ControlBand of(CellTimeline timeline) {
        CellConfig cell = timeline.common();
        PucchResources resources = cell.resources();
        int lastCce = Math.max(0, Math.min(cell.cceCount() - 1, cell.highestCce()));
        List<Integer> acks = IntStream.rangeClosed(0, lastCce)
                .mapToObj(cce -> resources.ack(cell.ackResource(cce)).edgeRbs() - 1)
                .distinct()
                .toList();
        List<Integer> depths = new ArrayList<>(acks.subList(0, Math.min(FIRST_ACK_DEPTHS, acks.size())));
        for (UeSpan span : timeline.spans()) {
            UeConfig ue = span.ue();
            if (ue.cqi() != null) {
                depths.add(resources.report(ue.cqi().resourceIndex()).edgeRbs() - 1);
            }
            if (ue.sr() != null) {
                depths.add(resources.sr(ue.sr().resourceIndex()).edgeRbs() - 1);
            }
        }
        depths.addAll(acks);
        return new ControlBand(
                cell.carrier().bandwidthRbs(),
                cell.carrier().prefix(),
                depths.stream().distinct().limit(MAX_DEPTHS).sorted().toList());
    }

    GridRegion region() {
        return new GridRegion(bandwidthRbs, prefix, depths.get(depths.size() - 1) + 1, false);
    }

    int[] rbs() {
        return depths.stream()
                .flatMapToInt(depth -> IntStream.of(depth, bandwidthRbs - 1 - depth))
                .distinct()
                .toArray();
    }
}
