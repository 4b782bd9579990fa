package io.cazac.mac.occasion;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.GridRegion;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsResource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Says what is due in a subframe, in time that grows with the UEs that are due. Any thread may use an instance.
 *
 * <p>A configuration does not say when it was given, so each occasion of a single-shot SRS counts as due.
 */
public final class Occasions {
    private final CellConfig cell;
    private final PucchResources resources;
    private final Calendar requests;
    private final Calendar qualities;
    private final Calendar ranks;
    private final Calendar soundings;
    private final int highestCce;
    private final int innermostRbIndex;

    public Occasions(CellConfig cell) {
        this.cell = cell;
        this.resources = cell.resources();
        this.requests = new Calendar(cell.ues(), UeConfig::srOccasions);
        this.qualities = new Calendar(cell.ues(), UeConfig::cqiOccasions);
        this.ranks = new Calendar(cell.ues(), UeConfig::riOccasions);
        this.soundings = new Calendar(cell.ues(), UeConfig::srsOccasions);
        this.highestCce = cell.highestCce();
        this.innermostRbIndex = cell.controlRbs() - 1;
    }

    /** The UEs from which something is due, by RNTI. */
    public List<UeOccasion> at(SubframePlan plan) {
        long tti = plan.tti();
        SortedMap<Integer, Due> due = new TreeMap<>();
        Function<UeConfig, Due> dueFrom = ue -> due.computeIfAbsent(ue.rnti(), rnti -> new Due(ue));
        requests.forEachDue(tti, ue -> dueFrom.apply(ue).sr = true);
        qualities.forEachDue(tti, ue -> dueFrom.apply(ue).report = ReportKind.CQI);
        ranks.forEachDue(tti, ue -> dueFrom.apply(ue).report = ReportKind.RI);
        if (isSrsSubframe(tti)) {
            soundings.forEachDue(tti, ue -> {
                SrsResource band = srsResource(ue, tti);
                if (band != null) {
                    dueFrom.apply(ue).srs = band;
                }
            });
        }
        for (Assignment assignment : plan.assignments()) {
            checkCce(assignment.cce());
            dueFrom.apply(cell.ue(assignment.rnti())).assignment = assignment;
        }
        List<UeOccasion> occasions = new ArrayList<>(due.size());
        for (Due one : due.values()) {
            boolean pusch = Collections.binarySearch(plan.puschRntis(), one.ue.rnti()) >= 0;
            occasions.add(new UeOccasion(tti, one.ue, one.assignment, one.sr, one.report, one.srs, pusch));
        }
        return Collections.unmodifiableList(occasions);
    }

    /** The part of the grid that the decoder needs: the control region, as wide as this plan's ACKs make it, and the SRS. */
    public GridRegion region(SubframePlan plan) {
        int rbIndex = innermostRbIndex;
        for (Assignment assignment : plan.assignments()) {
            checkCce(assignment.cce());
            rbIndex = Math.max(
                    rbIndex,
                    resources
                            .ack(cell.pucch().firstDynamicAck() + assignment.cce())
                            .rbIndex());
        }
        boolean sounding = isSrsSubframe(plan.tti()) && soundings.anyDue(plan.tti());
        return new GridRegion(cell.carrier().bandwidthRbs(), cell.carrier().prefix(), rbIndex / 2 + 1, sounding);
    }

    /** Refuses a lowest CCE whose ACK resource lies outside the band. */
    public void checkCce(int cce) {
        Ranges.check("cce", cce, 0, highestCce);
    }

    private boolean isSrsSubframe(long tti) {
        SrsCellConfig srs = cell.srs();
        return srs != null && srs.isSrsSubframe(tti);
    }

    /** Null where truncation leaves nothing of the band. */
    private @Nullable SrsResource srsResource(UeConfig ue, long tti) {
        return Objects.requireNonNull(cell.srs())
                .resource(Objects.requireNonNull(ue.srs()), cell.carrier().bandwidthRbs(), tti);
    }

    /** An occasion while it is gathered. */
    private static final class Due {
        private final UeConfig ue;
        private @Nullable Assignment assignment;
        private boolean sr;
        private @Nullable ReportKind report;
        private @Nullable SrsResource srs;

        Due(UeConfig ue) {
            this.ue = ue;
        }
    }
}
