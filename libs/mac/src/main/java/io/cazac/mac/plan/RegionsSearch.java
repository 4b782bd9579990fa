package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.plan.ResourcePool.Demand;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsTree;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the cell-wide settings under which a load fits. */
final class RegionsSearch {
    /** On-off SRs keep out of the SRS subframes, so those get at most half the frame. */
    private static final int SUBFRAME_CONFIGS_BESIDE_ON_OFF_SR = 4;

    private static final int ANY_SUBFRAME = -1;

    private final CellConfig template;
    private final int persistentEdgeRbs;
    private final List<UeRequest> ues;
    private final List<Demand> srsDemands;
    private final Map<Integer, Optional<ControlRegion>> regions = new HashMap<>();

    RegionsSearch(CellConfig template, int persistentEdgeRbs, List<UeRequest> ues) {
        this.template = template;
        this.persistentEdgeRbs = persistentEdgeRbs;
        this.ues = ues;
        this.srsDemands = Demand.of(ues, UeRequest::srsPeriodMs, UeRequest::weak);
    }

    /** The best come first: wide bands for the strong UEs, then few SRS subframes. Each is worked out when it is asked for. */
    Iterator<Regions> best() {
        boolean truncates = LayoutChoice.of(template).truncatesSrs();
        if (srsDemands.isEmpty() && !truncates) {
            return region(ANY_SUBFRAME).map(region -> new Regions(region, null)).stream()
                    .iterator();
        }
        List<Integer> configs = template.layouts().hasOnOffSr()
                ? SrsRegion.SUBFRAME_CONFIGS.subList(0, SUBFRAME_CONFIGS_BESIDE_ON_OFF_SR)
                : SrsRegion.SUBFRAME_CONFIGS;
        return IntStream.range(0, SrsTree.LEVELS * configs.size())
                .mapToObj(choice -> withSounding(configs.get(choice % configs.size()), choice / configs.size()))
                .flatMap(Optional::stream)
                .iterator();
    }

    private Optional<Regions> withSounding(int subframeConfig, int strongLevel) {
        return region(template.layouts().hasOnOffSr() ? subframeConfig : ANY_SUBFRAME)
                .flatMap(region -> SrsRegion.between(
                                region.edgeRbs() + persistentEdgeRbs, template, srsDemands, subframeConfig, strongLevel)
                        .map(sounding -> new Regions(region, sounding)));
    }

    /** The region whose SRs avoid the subframes of an srs-SubframeConfig. It leaves at least one RB for dynamic data. */
    private Optional<ControlRegion> region(int avoidedConfig) {
        int maxRbs = 2 * ((template.carrier().bandwidthRbs() - 1) / 2 - persistentEdgeRbs);
        return regions.computeIfAbsent(
                avoidedConfig,
                config -> new ControlRegionSearch(
                                template,
                                ues,
                                maxRbs,
                                subframe -> config == ANY_SUBFRAME
                                        || !new SrsCellConfig(0, config, false).isSrsSubframe(subframe))
                        .smallest());
    }
}
