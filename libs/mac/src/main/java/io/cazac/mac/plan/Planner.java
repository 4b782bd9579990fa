package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.Periodicity;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.pucch.PucchConfig;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/**
 * Gives UEs their SR, report and sounding resources, so that no two share one in a subframe. The same input gives the same
 * plan. Any thread may use an instance.
 *
 * <pre>{@code
 * CellConfig empty = Planner.template(Carrier.of(1, 50, CyclicPrefix.NORMAL), Downlink.of(1, 50), 2);
 * CellConfig cell = new Planner(empty, 0).plan(List.of(UeRequest.of(70, 10, 40, 80)));
 * }</pre>
 */
public final class Planner {
    /** The spacing of cyclic shifts that tolerates an urban delay spread. */
    public static final int DEFAULT_SPACING = 2;

    private final CellConfig template;
    private final int persistentEdgeRbs;

    /**
     * @param template gives the carrier, the downlink, the spacing of shifts, the layouts and whether SRS is truncated. A plan
     *     keeps its PUSCH and PRACH settings, and those of its UEs.
     * @param persistentEdgeRbs the RBs inside the PUCCH region, at each edge, that are kept for persistent data
     */
    public Planner(CellConfig template, int persistentEdgeRbs) {
        this.template = template;
        this.persistentEdgeRbs = Ranges.check(
                "the number of persistent RBs at each edge",
                persistentEdgeRbs,
                0,
                template.carrier().bandwidthRbs() / 2);
    }

    /** A plain LTE cell with no UEs. */
    public static CellConfig template(Carrier carrier, Downlink downlink, int spacing) {
        return CellConfig.of(carrier, downlink, new PucchConfig(spacing, 0, 0, 0), null, List.of());
    }

    /**
     * Plans for a fixed set of UEs.
     *
     * @throws LoadRefusedException if they do not fit
     */
    public CellConfig plan(List<UeRequest> ues) {
        return assign(ues, List.of(), true);
    }

    /**
     * Plans again after UEs have joined or left. Those that the template has keep their resources, unless the regions change under them or
     * the others fit no other way.
     *
     * @throws LoadRefusedException if they do not fit
     */
    public CellConfig replan(List<UeRequest> ues) {
        return assign(ues, template.ues(), false);
    }

    /**
     * Plans for UEs whose arrivals and departures are known. Each keeps its resources for its whole stay, and a later UE with an
     * equal request takes them over. So the regions are sized for the peak number of each kind of request.
     *
     * @param ues gives the spans, with their transmission modes and PUSCH settings; its resources are ignored
     * @param requestOf gives the periods of a UE, and whether it is fast or weak, from its configuration on arrival
     * @throws LoadRefusedException if they do not fit
     */
    public CellTimeline planOverTime(CellTimeline ues, Function<UeConfig, UeRequest> requestOf) {
        var reuse = new ResourceReuse(ues, requestOf);
        try {
            return reuse.distribute(plan(reuse.peakLoad()));
        } catch (LoadRefusedException refused) {
            throw new LoadRefusedException("at the peak, " + refused.getMessage());
        }
    }

    /** Whether there is a plan for these UEs. */
    public boolean fits(List<UeRequest> ues) {
        return new RegionsSearch(template, persistentEdgeRbs, ues).best().hasNext();
    }

    /** Prefers regions in which no UE's SRS falls on its own report, which would drop the SRS (TS 36.213 8.2). */
    private CellConfig assign(List<UeRequest> ues, List<UeConfig> earlier, boolean fixedLoad) {
        checkDistinct(ues);
        CellConfig first = null;
        for (Iterator<Regions> choices = new RegionsSearch(template, persistentEdgeRbs, ues).best();
                choices.hasNext(); ) {
            CellConfig cell = choices.next().assign(template, ues, earlier, fixedLoad);
            if (cell.ues().stream().noneMatch(Planner::reportsOverItsSrs)) {
                return cell;
            }
            first = first == null ? cell : first;
        }
        if (first == null) {
            throw new LoadRefusedException(new OverloadAdvice(template, persistentEdgeRbs, ues).message());
        }
        return first;
    }

    private static void checkDistinct(List<UeRequest> ues) {
        BitSet seen = new BitSet();
        for (UeRequest ue : ues) {
            if (seen.get(ue.rnti())) {
                throw new IllegalArgumentException("rnti " + ue.rnti() + " is given to two UEs");
            }
            seen.set(ue.rnti());
        }
    }

    private static boolean reportsOverItsSrs(UeConfig ue) {
        Periodicity reports = ue.cqiOccasions();
        Periodicity soundings = ue.srsOccasions();
        return reports != null && soundings != null && AssignmentPreferences.meetAvoidably(reports, soundings);
    }
}
