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

/** The claims of US 8,767,872: how many ACKs and reports an RB holds, and how their pilots bear speed. */
record AckCqiStudy(Effort effort) {
    private static final double ACK_SNR_DB = -4;
    private static final double REPORT_SNR_DB = 0;
    private static final int REPORT_BITS = 10;

    /** An RB holds as many UEs as leave this share of their messages lost, the limit of TS 36.104 8.3. */
    private static final double LOSS_LIMIT = 0.01;

    /** The capacity is searched in sixths of a full RB. */
    private static final int LOAD_STEPS = 6;

    private static final PucchConfig ONE_REPORT_RB = new PucchConfig(2, 1, 0, 0);

    Findings run() {
        List<Curve<Loads>> acks = List.of(
                acks("LTE 7 symbols", NORMAL, Layouts.LTE),
                acks(AckLayout.FREE_COVERS),
                acks("LTE 6 symbols", EXTENDED, Layouts.LTE),
                acks(AckLayout.THREE_PLUS_THREE));
        List<Curve<Loads>> reports = List.of(
                lteReports("LTE 7 symbols", NORMAL),
                reports(CqiLayout.PILOTS_2_4),
                lteReports("LTE 6 symbols", EXTENDED),
                reports(CqiLayout.TWO_PILOTS),
                reports(CqiLayout.ONE_PILOT));
        List<Curve<Mixed>> mixed = Stream.of(1, 3, 5).map(this::mixed).toList();
        return new Findings(
                Panel.logarithmic(
                        "ack_lost", "ACKs in a full RB", "Share lost", Curve.select(acks, Loads::lostWhenFull)),
                Panel.logarithmic(
                        "report_lost",
                        "10-bit reports in a full RB",
                        "Share lost",
                        Curve.select(reports, Loads::lostWhenFull)),
                Panel.linear(
                        "ack_capacity",
                        "ACK capacity at 1 % lost",
                        "UEs in an RB",
                        Curve.select(acks, Loads::capacity)),
                Panel.linear(
                        "report_capacity",
                        "Report capacity at 1 % lost",
                        "UEs in an RB",
                        Curve.select(reports, Loads::capacity)),
                Panel.logarithmic(
                        "mixed_ack_lost",
                        "ACKs in a full mixed-unguarded RB",
                        "Share lost",
                        Curve.select(mixed, Mixed::acksLost)),
                Panel.logarithmic(
                        "mixed_report_lost",
                        "Reports in a full mixed-unguarded RB",
                        "Share lost",
                        Curve.select(mixed, Mixed::reportsLost)));
    }

    private Curve<Loads> acks(AckLayout layout) {
        return acks(layout.toString(), layout.prefix(), Layouts.LTE.withAck(AckRbs.of(layout)));
    }

    private Curve<Loads> acks(String name, CyclicPrefix prefix, Layouts layouts) {
        return loads(name, prefix, OneRb.acks(layouts.resources(prefix, ONE_REPORT_RB)));
    }

    private Curve<Loads> lteReports(String name, CyclicPrefix prefix) {
        PucchResources resources = PucchResources.lte(prefix, ONE_REPORT_RB);
        return loads(
                name,
                prefix,
                OneRb.reports(resources).stream()
                        .filter(report -> report.even().shift() % 2 == 0)
                        .toList());
    }

    private Curve<Loads> reports(CqiLayout layout) {
        PucchResources resources = Layouts.LTE.withCqi(layout).resources(layout.prefix(), ONE_REPORT_RB);
        return loads(layout.toString(), layout.prefix(), OneRb.reports(resources));
    }

    private Curve<Mixed> mixed(int reportCount) {
        PucchResources resources = Layouts.LTE
                .withAck(AckRbs.of(AckLayout.FREE_COVERS))
                .withCqi(CqiLayout.PILOTS_2_4)
                .withMixed(new MixedRb(MixedLayout.UNGUARDED, reportCount, false, false, MixedRb.Signal.CQI))
                .resources(NORMAL, new PucchConfig(2, 0, 0, 0));
        List<PucchChannel> acks = OneRb.acks(resources);
        List<PucchChannel> channels =
                Stream.concat(acks.stream(), OneRb.reports(resources).stream()).toList();
        return Curve.measure(reportCount + " CQI + " + acks.size() + " ACK", Variable.SPEED, speedKmh -> {
            List<Errors> errors = simulate(NORMAL, channels, speedKmh);
            return new Mixed(
                    Errors.sum(errors.subList(0, acks.size())).lostShare(),
                    Errors.sum(errors.subList(acks.size(), errors.size())).lostShare());
        });
    }

    /** Takes the most crowded UEs off a full RB until it is surely within the limit. */
    private Curve<Loads> loads(String name, CyclicPrefix prefix, List<PucchChannel> fullRb) {
        List<PucchChannel> channels = OneRb.farthestFirst(fullRb);
        return Curve.measure(name, Variable.SPEED, speedKmh -> {
            List<Load> loads = new ArrayList<>();
            for (int ues = channels.size(); ues > 0; ues -= channels.size() / LOAD_STEPS) {
                ErrorRate lost = Errors.sum(simulate(prefix, channels.subList(0, ues), speedKmh))
                        .lost();
                loads.add(new Load(ues, lost));
                if (lost.upper() <= LOSS_LIMIT) {
                    break;
                }
            }
            return new Loads(loads);
        });
    }

    List<Errors> simulate(CyclicPrefix prefix, List<PucchChannel> channels, double speedKmh) {
        List<Sender> senders = channels.stream()
                .map(channel -> channel.layout().payload() instanceof Payload.Coded
                        ? new Sender(channel, REPORT_BITS, 1, SharedRb.link(speedKmh, REPORT_SNR_DB))
                        : new Sender(channel, 1, 1, SharedRb.link(speedKmh, ACK_SNR_DB)))
                .toList();
        return new SharedRb(prefix, senders, effort).run();
    }

    private record Mixed(Estimate acksLost, Estimate reportsLost) {}

    private record Load(int ues, ErrorRate lost) {}

    private record Loads(List<Load> fullFirst) {
        Estimate lostWhenFull() {
            return Estimate.of(fullFirst.get(0).lost());
        }

        /** The interval runs from the load that is surely within the limit to the load that may be. */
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
