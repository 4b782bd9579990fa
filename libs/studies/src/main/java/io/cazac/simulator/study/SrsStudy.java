package io.cazac.simulator.study;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static io.cazac.simulator.study.RbSimulation.BANDWIDTH_RBS;

import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsReceiver;
import io.cazac.phy.srs.SrsResource;
import io.cazac.phy.srs.SrsTree;
import io.cazac.phy.srs.SrsTruncation;
import io.cazac.phy.srs.SrsUeConfig;
import io.cazac.simulator.radio.Air;
import io.cazac.simulator.radio.DelayProfile;
import io.cazac.simulator.radio.Link;
import io.cazac.simulator.radio.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The claims of ES 2 728 424: a 4-RB SRS estimates SINR as well as a 2-RB one, and truncation protects the PUCCH. */
record SrsStudy(MonteCarlo monteCarlo) {
    private static final SweptParameter SINR =
            SweptParameter.of("sinr_db", "SINR with all the power on 2 RBs (dB)", -15, -10, -5, 0, 5, 10, 15, 20);
    private static final SweptParameter EDGE_RBS =
            SweptParameter.of("edge_rbs", "PUCCH RBs at each edge of 50", 5, 6, 7, 8, 9, 10);

    /** The tree of figure 12, with bands of 40, 20 and 4 RBs. It leaves 5 RBs free at each edge. */
    private static final int TREE = 1;

    private static final int LEVELS = 3;
    private static final double SPEED_KMH = 30;
    private static final double ACK_SNR_DB = -4;
    private static final int WEAK_SRS_DB = 5;
    private static final int STRONG_SRS_DB = 15;
    private static final double DELAY_ERROR_US = 1.5;

    Findings run() {
        List<Curve<Moments>> estimates = new ArrayList<>();
        for (DelayProfile profile : List.of(DelayProfile.EPA, DelayProfile.ETU)) {
            for (int rbs : List.of(2, 4)) {
                NarrowSounding sounding = new NarrowSounding(rbs, profile);
                estimates.add(
                        Curve.measure(rbs + " RBs " + profile, SINR, sinrDb -> sounding.estimates(sinrDb, monteCarlo)));
            }
        }
        return new Findings(
                Panel.linear(
                        "sinr_bias_db",
                        "Bias of the SINR estimate on 2 RBs",
                        "Mean over the truth (dB)",
                        Curve.select(estimates, ratios -> ratios.mean().inDecibels())),
                Panel.linear(
                        "sinr_spread",
                        "Spread of the SINR estimate on 2 RBs",
                        "Standard deviation over the truth",
                        Curve.select(estimates, Moments::deviation)),
                Panel.logarithmic(
                        "ack_lost",
                        "ACKs in the innermost PUCCH RB",
                        "Share lost",
                        List.of(
                                acksLost(SrsTruncation.NAME, SrsStudy::truncated, STRONG_SRS_DB),
                                acksLost("sent whole", SrsStudy::whole, WEAK_SRS_DB),
                                acksLost("sent whole", SrsStudy::whole, STRONG_SRS_DB))),
                Panel.linear(
                        "sounded_rbs",
                        "What is sounded beside the PUCCH",
                        "RBs heard at a level of the tree",
                        List.of(
                                sounded(SrsTruncation.NAME, SrsStudy::truncated),
                                sounded("overlapping bands skipped", SrsStudy::skipped),
                                sounded("LTE with every UE reconfigured", SrsStudy::narrowerLteTree))));
    }

    private Curve<Estimate> acksLost(String name, SoundingPolicy policy, int srsSnrDb) {
        return Curve.measure(
                name + " at " + srsSnrDb + " dB", EDGE_RBS, edgeRbs -> acksLost(policy, srsSnrDb, (int) edgeRbs));
    }

    /** A full RB of ACKs, not shortened, while all the bands of the tree's two upper levels are sounded, a comb for each level. */
    Estimate acksLost(SoundingPolicy policy, int srsSnrDb, int edgeRbs) {
        List<PucchUe> pucchUes =
                RbChannels.acks(PucchResources.lte(NORMAL, new PucchConfig(2, 2 * edgeRbs - 1, 0, 0))).stream()
                        .map(channel -> new PucchUe(channel, 1, 1, RbSimulation.link(SPEED_KMH, ACK_SNR_DB)))
                        .toList();
        List<SrsResource> bands =
                policy.levels(edgeRbs).stream().limit(2).flatMap(List::stream).toList();
        List<Link> links = links(bands.size(), srsSnrDb);
        return DetectionErrors.sum(new RbSimulation(NORMAL, pucchUes, monteCarlo).run(air -> send(air, links, bands)))
                .lossRate();
    }

    /** Each level of the tree has a subframe in turn, with a UE on each of its bands. */
    private Curve<Estimate> sounded(String name, SoundingPolicy policy) {
        return Curve.measure(name, EDGE_RBS, value -> {
            List<List<SrsResource>> levels = policy.levels((int) value);
            List<Link> links = links(BANDWIDTH_RBS / SrsResource.SUBBAND_RBS, WEAK_SRS_DB);
            Air air = new Air(RbSimulation.carrier(NORMAL), RbSimulation.ANTENNAS, monteCarlo.seed());
            SrsReceiver receiver = new SrsReceiver(RbSimulation.carrier(NORMAL), 0.01);
            Moments detected = new Moments();
            for (int tti = 0; tti + LEVELS <= monteCarlo.subframes(); ) {
                double rbs = 0;
                for (List<SrsResource> bands : levels) {
                    rbs += rbsDetected(air, links, receiver, bands, tti++);
                }
                detected.add(rbs / LEVELS);
            }
            return detected.mean();
        });
    }

    private static int rbsDetected(Air air, List<Link> links, SrsReceiver receiver, List<SrsResource> bands, int tti) {
        List<Grid> grids = air.begin(tti, new GridRegion(BANDWIDTH_RBS, NORMAL, 0, true));
        send(air, links, bands);
        air.addNoise();
        var receptions = bands.stream()
                .map(band -> receiver.expect(band, 0, DELAY_ERROR_US, 0))
                .toList();
        receiver.receive(tti, grids, new double[grids.size()]);
        return receptions.stream()
                .mapToInt(
                        reception -> reception.detected() ? reception.resource().rbCount() : 0)
                .sum();
    }

    private static void send(Air air, List<Link> links, List<SrsResource> bands) {
        for (int i = 0; i < bands.size(); i++) {
            air.sendSrs(links.get(i), bands.get(i));
        }
    }

    private List<Link> links(int count, double snrDb) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Link(RbSimulation.link(SPEED_KMH, snrDb), Seeds.derive(~monteCarlo.seed(), i)))
                .toList();
    }

    static List<List<SrsResource>> whole(int edgeRbs) {
        return bands(tree(0));
    }

    static List<List<SrsResource>> truncated(int edgeRbs) {
        return bands(tree(edgeRbs));
    }

    private static List<List<SrsResource>> skipped(int edgeRbs) {
        return whole(edgeRbs).stream()
                .map(level -> level.stream()
                        .filter(band -> band.firstRb() >= edgeRbs && band.endRb() <= BANDWIDTH_RBS - edgeRbs)
                        .toList())
                .toList();
    }

    private static List<List<SrsResource>> narrowerLteTree(int edgeRbs) {
        return bands(Stream.iterate(0, config -> config + 1)
                .map(config -> new SrsCellConfig(config, 0, false))
                .filter(cell -> cell.tree(BANDWIDTH_RBS).firstRb() >= edgeRbs)
                .findFirst()
                .orElseThrow());
    }

    private static SrsCellConfig tree(int reservedEdgeRbs) {
        return new SrsCellConfig(TREE, 0, false, new SrsTruncation(reservedEdgeRbs));
    }

    private static List<List<SrsResource>> bands(SrsCellConfig cell) {
        SrsTree tree = cell.tree(BANDWIDTH_RBS);
        IntFunction<List<SrsResource>> bandsOf = level -> IntStream.range(0, tree.rbCount(0) / SrsResource.SUBBAND_RBS)
                .mapToObj(position -> new SrsUeConfig(level, level, position, 0, level % 2, 0, true))
                .map(ue -> cell.resource(ue, BANDWIDTH_RBS, 0))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return IntStream.range(0, LEVELS).mapToObj(bandsOf).toList();
    }

    /** Gives the SRS bands at each level of the tree, for a number of PUCCH RBs at each edge. */
    interface SoundingPolicy {
        List<List<SrsResource>> levels(int edgeRbs);
    }
}
