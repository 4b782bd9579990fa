package io.cazac.mac.diagnostic;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.diagnostic.ControlView.EnergyMap;
import io.cazac.mac.diagnostic.ControlView.Point;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.Transmission;
import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UplinkChannel;
import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.internal.DespreadRb;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes a decoded subframe's energy maps and constellation. It changes none of its inputs. An instance serves one thread. */
public final class ControlProbe {
    private final Occasions occasions;
    private final CollisionRules rules;
    private final DespreadRb despread;

    public ControlProbe(CellConfig cell) {
        occasions = new Occasions(cell);
        rules = new CollisionRules(cell);
        despread = new DespreadRb(cell.carrier(), Carrier.MAX_ANTENNAS);
    }

    /** Measures the grids from which {@code uci} was decoded. With none, the view is empty. */
    public ControlView view(SubframePlan plan, List<Grid> antennas, SubframeUci uci) {
        long tti = plan.tti();
        SortedMap<Integer, List<CandidateResource>> byRb = new TreeMap<>();
        List<Point> points = new ArrayList<>();
        for (UeOccasion occasion : antennas.isEmpty() ? List.<UeOccasion>of() : occasions.at(plan)) {
            for (CandidateResource candidate : candidates(occasion, uci)) {
                byRb.computeIfAbsent(candidate.channel().rbIndex(), rbIndex -> new ArrayList<>())
                        .add(candidate);
                points.addAll(Equaliser.points(despread, tti, candidate, rules.shortens(tti), antennas));
            }
        }
        List<EnergyMap> maps = byRb.values().stream()
                .map(candidates -> EnergyMapper.map(despread, tti, candidates, antennas))
                .toList();
        return new ControlView(tti, maps, points);
    }

    private List<CandidateResource> candidates(UeOccasion occasion, SubframeUci uci) {
        Uci feedback = uci.find(occasion.rnti(), UciKind.ACK);
        Measurement onSr = measurement(uci.find(occasion.rnti(), UciKind.SR));
        Measurement onReport = occasion.report() == null
                ? null
                : measurement(uci.find(occasion.rnti(), occasion.report().uciKind()));
        Measurement onAck = onSr == null && onReport == null ? measurement(feedback) : null;
        String ack = feedback == null || measurement(feedback) == null
                ? ""
                : feedback.value().text();
        return rules.candidates(occasion).stream()
                .map(Transmission::resource)
                .filter(resource -> resource != Resource.NONE)
                .distinct()
                .map(resource -> new CandidateResource(
                        occasion.rnti(),
                        resource,
                        rules.channel(occasion, resource),
                        switch (resource) {
                            case SR -> onSr;
                            case REPORT -> onReport;
                            case ACK, NONE -> onAck;
                        },
                        ack))
                .toList();
    }

    /** A row that was heard on the PUSCH left its PUCCH resource empty. */
    private static @Nullable Measurement measurement(@Nullable Uci row) {
        return row == null || row.channel() != UplinkChannel.PUCCH ? null : row.measurement();
    }
}
