package io.cazac.simulator.study;

import static io.cazac.phy.CyclicPrefix.EXTENDED;
import static io.cazac.phy.CyclicPrefix.NORMAL;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.layout.AckLayout;
import io.cazac.phy.layout.AckRbs;
import io.cazac.phy.layout.CqiLayout;
import io.cazac.phy.layout.Layouts;
import io.cazac.phy.layout.MixedLayout;
import io.cazac.phy.layout.MixedRb;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.simulator.score.ErrorRate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The claims of US 8,767,872: the ACK and CQI capacity of an RB, and each pilot pattern's errors against speed. */
record AckCqiStudy(MonteCarlo monteCarlo) {
    private static final double ACK_SNR_DB = -4;
    private static final double REPORT_SNR_DB = 0;
    private static final int REPORT_BITS = 10;

    /** Capacity is the most UEs in an RB at this loss rate, the limit of TS 36.104 8.3. */
    private static final double LOSS_LIMIT = 0.01;

    /** The capacity is searched in sixths of a full RB. */
    private static final int LOAD_STEPS = 6;

    private static final PucchConfig ONE_REPORT_RB = new PucchConfig(2, 1, 0, 0);

    Findings run() {
        List<Curve<LoadSweep>> acks = List.of(
                acks("LTE 7 symbols", NORMAL, Layouts.LTE),
                acks(AckLayout.FREE_COVERS),
                acks("LTE 6 symbols", EXTENDED, Layouts.LTE),
                acks(AckLayout.THREE_PLUS_THREE));
        List<Curve<LoadSweep>> reports = List.of(
                lteReports("LTE 7 symbols", NORMAL),
                reports(CqiLayout.PILOTS_2_4),
                lteReports("LTE 6 symbols", EXTENDED),
                reports(CqiLayout.TWO_PILOTS),
                reports(CqiLayout.ONE_PILOT));
        List<Curve<MixedRbLosses>> mixed = Stream.of(1, 3, 5).map(this::mixed).toList();
        return new Findings(
                Panel.logarithmic(
                        "ack_lost", "ACKs in a full RB", "Share lost", Curve.select(acks, LoadSweep::lostWhenFull)),
                Panel.logarithmic(
                        "report_lost",
                        "10-bit reports in a full RB",
                        "Share lost",
                        Curve.select(reports, LoadSweep::lostWhenFull)),
                Panel.linear(
                        "ack_capacity",
                        "ACK capacity at 1 % lost",
                        "UEs in an RB",
                        Curve.select(acks, LoadSweep::capacity)),
                Panel.linear(
                        "report_capacity",
                        "Report capacity at 1 % lost",
                        "UEs in an RB",
                        Curve.select(reports, LoadSweep::capacity)),
                Panel.logarithmic(
                        "mixed_ack_lost",
                        "ACKs in a full mixed-unguarded RB",
                        "Share lost",
                        Curve.select(mixed, MixedRbLosses::acksLost)),
                Panel.logarithmic(
                        "mixed_report_lost",
                        "Reports in a full mixed-unguarded RB",
                        "Share lost",
                        Curve.select(mixed, MixedRbLosses::reportsLost)));
    }

    private Curve<LoadSweep> acks(AckLayout layout) {
        return acks(layout.toString(), layout.prefix(), Layouts.LTE.withAck(AckRbs.of(layout)));
    }

    private Curve<LoadSweep> acks(String name, CyclicPrefix prefix, Layouts layouts) {
        return loads(name, prefix, RbChannels.acks(layouts.resources(prefix, ONE_REPORT_RB)));
    }

    private Curve<LoadSweep> lteReports(String name, CyclicPrefix prefix) {
        PucchResources resources = PucchResources.lte(prefix, ONE_REPORT_RB);
        return loads(
                name,
                prefix,
                RbChannels.reports(resources).stream()
                        .filter(report -> report.even().shift() % 2 == 0)
                        .toList());
    }

    private Curve<LoadSweep> reports(CqiLayout layout) {
        PucchResources resources = Layouts.LTE.withCqi(layout).resources(layout.prefix(), ONE_REPORT_RB);
        return loads(layout.toString(), layout.prefix(), RbChannels.reports(resources));
    }

    private Curve<MixedRbLosses> mixed(int reportCount) {
        PucchResources resources = Layouts.LTE
                .withAck(AckRbs.of(AckLayout.FREE_COVERS))
                .withCqi(CqiLayout.PILOTS_2_4)
                .withMixed(new MixedRb(MixedLayout.UNGUARDED, reportCount, false, false, MixedRb.Signal.CQI))
                .resources(NORMAL, new PucchConfig(2, 0, 0, 0));
        List<PucchChannel> acks = RbChannels.acks(resources);
        List<PucchChannel> channels = Stream.concat(acks.stream(), RbChannels.reports(resources).stream())
                .toList();
        return Curve.measure(reportCount + " CQI + " + acks.size() + " ACK", SweptParameter.SPEED, speedKmh -> {
            List<DetectionErrors> errors = simulate(NORMAL, channels, speedKmh);
            return new MixedRbLosses(
                    DetectionErrors.sum(errors.subList(0, acks.size())).lossRate(),
                    DetectionErrors.sum(errors.subList(acks.size(), errors.size()))
                            .lossRate());
        });
    }

    /** Removes UEs from a full RB, closest in cyclic shift first, until the loss rate's upper bound meets the limit. */
    private Curve<LoadSweep> loads(String name, CyclicPrefix prefix, List<PucchChannel> fullRb) {
        List<PucchChannel> channels = RbChannels.farthestFirst(fullRb);
        return Curve.measure(name, SweptParameter.SPEED, speedKmh -> {
            List<Load> loads = new ArrayList<>();
            for (int ues = channels.size(); ues > 0; ues -= channels.size() / LOAD_STEPS) {
                ErrorRate lost = DetectionErrors.sum(simulate(prefix, channels.subList(0, ues), speedKmh))
                        .lost();
                loads.add(new Load(ues, lost));
                if (lost.upper() <= LOSS_LIMIT) {
                    break;
                }
            }
            return new LoadSweep(loads);
        });
    }

    List<DetectionErrors> simulate(CyclicPrefix prefix, List<PucchChannel> channels, double speedKmh) {
        List<PucchUe> pucchUes = channels.stream()
                .map(channel -> channel.layout().payload() instanceof Payload.Coded
                        ? new PucchUe(channel, REPORT_BITS, 1, RbSimulation.link(speedKmh, REPORT_SNR_DB))
                        : new PucchUe(channel, 1, 1, RbSimulation.link(speedKmh, ACK_SNR_DB)))
                .toList();
        return new RbSimulation(prefix, pucchUes, monteCarlo).run();
    }

    private record MixedRbLosses(Estimate acksLost, Estimate reportsLost) {}

    private record Load(int ues, ErrorRate lost) {}

    private record LoadSweep(List<Load> fullFirst) {
        Estimate lostWhenFull() {
            return Estimate.of(fullFirst.get(0).lost());
        }

        /** The interval's ends are the capacities at the loss rate's upper and lower confidence bounds. */
        Estimate capacity() {
            return new Estimate(
                    greatestLoad(ErrorRate::rate),
                    greatestLoad(ErrorRate::upper),
                    greatestLoad(ErrorRate::lower),
                    fullFirst.stream().mapToLong(load -> load.lost().trials()).sum());
        }

        private int greatestLoad(ToDoubleFunction<ErrorRate> share) {
            return fullFirst.stream()
                    .filter(load -> share.applyAsDouble(load.lost()) <= LOSS_LIMIT)
                    .mapToInt(Load::ues)
                    .max()
                    .orElse(0);
        }
    }
}
