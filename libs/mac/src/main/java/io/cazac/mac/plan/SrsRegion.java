package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.plan.ResourcePool.Demand;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsResource;
import io.cazac.phy.srs.SrsTree;
import io.cazac.phy.srs.SrsTruncation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A cell's SRS configuration, and the resources that it offers the UEs. */
record SrsRegion(SrsCellConfig config, List<ResourcePool<SrsCandidate>> pools) {
    /** srs-SubframeConfig, from one subframe in a frame to all ten. The other values are time shifts of these. */
    static final List<Integer> SUBFRAME_CONFIGS = List.of(9, 3, 7, 1, 13, 14, 0);

    private static final int BANDWIDTH_CONFIGS = 8;

    /**
     * Returns the SRS region between the reserved edge RBs, if the UEs fit there.
     *
     * @param strongLevel the level of the tree for UEs that are not weak
     */
    static Optional<SrsRegion> between(
            int edgeRbs, CellConfig template, List<Demand> demands, int subframeConfig, int strongLevel) {
        return config(edgeRbs, template, subframeConfig)
                .map(config -> new SrsRegion(config, pools(config, template, demands, strongLevel)))
                .filter(sounding -> ResourceAssigner.fits(sounding.pools));
    }

    /** LTE takes the widest tree that is clear of the edges. A cell that truncates keeps its tree and cuts the outer bands. */
    private static Optional<SrsCellConfig> config(int edgeRbs, CellConfig template, int subframeConfig) {
        int bandwidthRbs = template.carrier().bandwidthRbs();
        boolean shortens = template.layouts().hasShortenedAck();
        SrsCellConfig given = template.srs();
        if (given != null && given.truncation() != null) {
            SrsTree tree = given.tree(bandwidthRbs);
            boolean leafIsLeft = IntStream.range(0, tree.rbCount(0) / SrsResource.SUBBAND_RBS)
                    .map(leaf -> tree.firstRb() + leaf * SrsResource.SUBBAND_RBS)
                    .anyMatch(rb -> rb >= edgeRbs && rb + SrsResource.SUBBAND_RBS <= bandwidthRbs - edgeRbs);
            return leafIsLeft
                    ? Optional.of(new SrsCellConfig(
                            given.bandwidthConfig(), subframeConfig, shortens, new SrsTruncation(edgeRbs)))
                    : Optional.empty();
        }
        return IntStream.range(0, BANDWIDTH_CONFIGS)
                .mapToObj(tree -> new SrsCellConfig(tree, subframeConfig, shortens))
                .filter(config -> isClear(config, edgeRbs, bandwidthRbs))
                .findFirst();
    }

    private static boolean isClear(SrsCellConfig config, int edgeRbs, int bandwidthRbs) {
        try {
            // On an odd bandwidth the spare RB is at the top, so the lower edge decides.
            return config.tree(bandwidthRbs).firstRb() >= edgeRbs;
        } catch (IllegalArgumentException widerThanTheCarrier) {
            return false;
        }
    }

    private static List<ResourcePool<SrsCandidate>> pools(
            SrsCellConfig config, CellConfig template, List<Demand> demands, int strongLevel) {
        SrsTree tree = config.tree(template.carrier().bandwidthRbs());
        List<ResourcePool<SrsCandidate>> pools = new ArrayList<>();
        for (Demand demand : demands) {
            int level = demand.special() ? SrsTree.LEVELS - 1 : strongLevel;
            while (level > 0 && tree.branches(level) == 1) {
                level--;
            }
            pools.add(demand.toPool(
                    candidates(tree, level, template.pucch().deltaShift(), demand.periodMs()), config::isSrsSubframe));
        }
        return pools;
    }

    private static List<SrsCandidate> candidates(SrsTree tree, int level, int spacing, int periodMs) {
        int shiftStep = SrsResource.CYCLIC_SHIFTS / (SrsResource.CYCLIC_SHIFTS / spacing);
        List<SrsCandidate> candidates = new ArrayList<>();
        for (int comb = 0; comb < 2; comb++) {
            for (int shift = 0; shift < SrsResource.CYCLIC_SHIFTS; shift += shiftStep) {
                for (int rb = 0; rb < tree.rbCount(0); rb += tree.rbCount(level)) {
                    candidates.add(new SrsCandidate(level, rb / SrsResource.SUBBAND_RBS, comb, shift, periodMs));
                }
            }
        }
        return candidates;
    }
}
