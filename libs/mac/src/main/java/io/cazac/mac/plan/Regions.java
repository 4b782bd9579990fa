package io.cazac.mac.plan;

import static java.util.Objects.requireNonNull;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.PeriodTable;
import io.cazac.mac.config.Periodicity;
import io.cazac.mac.config.SrConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.srs.SrsCellConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Cell-wide settings that are known to hold a load.
 *
 * @param sounding null where nobody sounds
 */
record Regions(ControlRegion region, @Nullable SrsRegion sounding) {
    /** Every fourth report is the RI, which so needs no resource of its own (TS 36.213 Table 7.2.2-1B). */
    private static final int RI_CONFIG_INDEX = 2 * CqiConfig.RI_INDICES_PER_MULTIPLE;

    /**
     * Assigns the UEs' resources. The SRS, which has the fewest subframes to choose from, goes first. Reports keep out of their UE's SRS
     * subframes, and SRs out of its reports'.
     *
     * @param earlier the UEs of the last plan, which keep their resources where possible
     * @param fixedLoad whether the UEs will stay as they are, so that reports may spread without leaving room for more
     */
    CellConfig assign(CellConfig template, List<UeRequest> ues, List<UeConfig> earlier, boolean fixedLoad) {
        SrsCellConfig srs = sounding == null ? null : sounding.config();
        ResourceAssigner<SrsCandidate> soundings = ResourceAssigner.assignPools(
                sounding == null ? List.of() : sounding.pools(),
                preferences(earlier, UeConfig::srsOccasions, Regions::srsCandidateId, List.of()));
        ResourceAssigner<PucchCandidate> reports = ResourceAssigner.assignPools(
                region.reportPools(),
                preferences(earlier, UeConfig::cqiOccasions, Regions::reportIndex, List.of(soundings)));
        boolean srDropsSrs = srs != null && !srs.simultaneousAck();
        ResourceAssigner<PucchCandidate> requests = ResourceAssigner.assignPools(
                region.srPools(),
                preferences(
                        earlier,
                        UeConfig::srOccasions,
                        Regions::srIndex,
                        srDropsSrs ? List.of(reports, soundings) : List.of(reports)));
        PucchResources resources = region.layouts().resources(template.carrier().prefix(), region.pucch());
        if (fixedLoad) {
            List<PucchCandidate> everyShift =
                    PucchCandidates.allReports(resources, region.pucch().deltaShift());
            region.reportPools().forEach(pool -> reports.widenGaps(pool.withCandidates(everyShift)));
        }
        int ports = template.downlink().antennaPorts();
        List<UeConfig> configs = new ArrayList<>(ues.size());
        for (UeRequest request : ues) {
            var ue = new UeConfig(request.rnti(), request.transmissionMode(), null, null, null);
            ResourceAssignment<PucchCandidate> report = reports.find(ue.rnti());
            ResourceAssignment<SrsCandidate> band = soundings.find(ue.rnti());
            configs.add(new UeConfig(
                    ue.rnti(),
                    ue.transmissionMode(),
                    srConfig(requests.find(ue.rnti())),
                    report == null
                            ? null
                            : cqiConfig(resources, report.candidate().id(), report.occasions(), ue, ports),
                    band == null ? null : band.candidate().at(band.occasions().offset()),
                    template.ue(ue.rnti()).pusch()));
        }
        return template.withResources(region.pucch(), region.layouts(), srs, configs);
    }

    private static AssignmentPreferences preferences(
            List<UeConfig> earlier,
            Function<UeConfig, @Nullable Periodicity> occasionsOf,
            ToIntFunction<UeConfig> candidateIdOf,
            List<ResourceAssigner<?>> otherSignals) {
        Map<Integer, AssignmentPreferences.EarlierAssignment> previousByRnti = new HashMap<>();
        for (UeConfig ue : earlier) {
            Periodicity occasions = occasionsOf.apply(ue);
            if (occasions != null) {
                previousByRnti.put(
                        ue.rnti(),
                        new AssignmentPreferences.EarlierAssignment(occasions, candidateIdOf.applyAsInt(ue)));
            }
        }
        IntFunction<List<Periodicity>> busy = rnti -> {
            List<Periodicity> occasions = new ArrayList<>(otherSignals.size());
            for (ResourceAssigner<?> signal : otherSignals) {
                ResourceAssignment<?> assignment = signal.find(rnti);
                if (assignment != null) {
                    occasions.add(assignment.occasions());
                }
            }
            return occasions;
        };
        return new AssignmentPreferences(previousByRnti, busy);
    }

    private static int srsCandidateId(UeConfig ue) {
        return SrsCandidate.of(requireNonNull(ue.srs())).id();
    }

    private static int reportIndex(UeConfig ue) {
        return requireNonNull(ue.cqi()).resourceIndex();
    }

    private static int srIndex(UeConfig ue) {
        return requireNonNull(ue.sr()).resourceIndex();
    }

    private static @Nullable SrConfig srConfig(@Nullable ResourceAssignment<PucchCandidate> assignment) {
        return assignment == null
                ? null
                : new SrConfig(assignment.candidate().id(), PeriodTable.SR.index(assignment.occasions()));
    }

    /** Returns the reports of a UE's transmission mode on a resource. */
    static CqiConfig cqiConfig(
            PucchResources resources, int resourceIndex, Periodicity occasions, UeConfig ue, int antennaPorts) {
        int rank = ue.multiplexesLayers() ? antennaPorts : 1;
        boolean roomForAcks = resources.report(resourceIndex).layout().payload() instanceof Payload.Coded coded
                && ue.widebandBits(antennaPorts, rank) + CqiConfig.MAX_ACK_BITS
                        <= coded.code().maxBits();
        return new CqiConfig(
                resourceIndex,
                PeriodTable.CQI.index(occasions),
                ue.multiplexesLayers() ? RI_CONFIG_INDEX : null,
                roomForAcks);
    }
}
