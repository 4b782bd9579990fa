package io.cazac.simulator.study;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;
import static io.cazac.phy.CyclicPrefix.NORMAL;
import static io.cazac.phy.layout.MixedLayout.GUARD_1;
import static io.cazac.phy.layout.MixedLayout.GUARD_2;
import static io.cazac.phy.layout.MixedLayout.GUARD_3;
import static io.cazac.phy.layout.MixedLayout.UNGUARDED;

import io.cazac.phy.layout.Layouts;
import io.cazac.phy.layout.MixedLayout;
import io.cazac.phy.layout.MixedRb;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.simulator.radio.LinkSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The claim of ES 2 476 390: unused cyclic shifts stop a delayed report and delayed ACKs from leaking into each other. */
record GuardStudy(MonteCarlo monteCarlo) {
    private static final double SPEED_KMH = 30;
    private static final int REPORT_BITS = 10;
    private static final double ACK_ACTIVITY = 0.8;

    /** The delayed signal is also this much stronger, as when a UE leaves a shadow before power control reacts. */
    private static final double EXCESS_DB = 6;

    private static final LinkSettings ACK = RbSimulation.link(SPEED_KMH, -4);
    private static final LinkSettings REPORT = RbSimulation.link(SPEED_KMH, 0);

    Findings run() {
        List<GuardSetting> settings = List.of(
                new GuardSetting(MixedRb.of(GUARD_1), true),
                new GuardSetting(MixedRb.of(GUARD_1), false),
                new GuardSetting(MixedRb.of(GUARD_2), true),
                new GuardSetting(MixedRb.of(GUARD_2), false),
                new GuardSetting(MixedRb.of(GUARD_3), true),
                new GuardSetting(MixedRb.of(GUARD_3), false),
                new GuardSetting(MixedRb.of(UNGUARDED), true));
        List<Curve<Outcome>> lateReport =
                settings.stream().map(this::byReportDelay).toList();
        List<Curve<Outcome>> lateAcks = Stream.of(
                        MixedRb.of(GUARD_1), MixedRb.of(GUARD_2), MixedRb.of(GUARD_3), guardedBefore(GUARD_1))
                .map(mixed -> byAckDelay(new GuardSetting(mixed, true)))
                .toList();
        return new Findings(
                Panel.logarithmic(
                        "next_ack_lost",
                        "The ACKs next after a late report",
                        "Share lost",
                        Curve.select(lateReport, outcome -> outcome.nextAcks().lossRate())),
                Panel.logarithmic(
                        "ack_lost",
                        "All ACKs beside a late report",
                        "Share lost",
                        Curve.select(lateReport, outcome -> outcome.acks().lossRate())),
                Panel.logarithmic(
                        "ack_false",
                        "Silence heard as an ACK or a NACK",
                        "Share of silent occasions",
                        Curve.select(lateReport, outcome -> outcome.acks().falseAlarmRate())),
                Panel.logarithmic(
                        "report_lost",
                        "The report after late ACKs",
                        "Share lost",
                        Curve.select(lateAcks, outcome -> outcome.report().lossRate())));
    }

    static MixedRb guardedBefore(MixedLayout layout) {
        return new MixedRb(layout, 1, false, true, MixedRb.Signal.CQI);
    }

    private Curve<Outcome> byReportDelay(GuardSetting setting) {
        return Curve.measure(
                setting.name(),
                delays("report_delay_us", "Delay of the report (us)"),
                delayUs -> withLateReport(setting, delayUs));
    }

    private Curve<Outcome> byAckDelay(GuardSetting setting) {
        return Curve.measure(
                setting.name(),
                delays("ack_delay_us", "Delay of the ACKs (us)"),
                delayUs -> withLateAcks(setting, delayUs));
    }

    /** One cyclic shift is 5.6 us. */
    private static SweptParameter delays(String column, String label) {
        return SweptParameter.of(column, label, 0, 1, 2, 3, 4, 5);
    }

    private static LinkSettings late(LinkSettings link, double delayUs) {
        return link.withTimingUs(delayUs).withSnrDb(link.snrDb() + EXCESS_DB);
    }

    Outcome withLateReport(GuardSetting setting, double delayUs) {
        return simulate(setting, ACK, late(REPORT, delayUs));
    }

    Outcome withLateAcks(GuardSetting setting, double delayUs) {
        return simulate(setting, late(ACK, delayUs), REPORT);
    }

    private Outcome simulate(GuardSetting setting, LinkSettings ackLink, LinkSettings reportLink) {
        PucchResources resources =
                Layouts.LTE.withMixed(setting.mixed()).resources(NORMAL, new PucchConfig(2, 0, 0, 0));
        PucchChannel report = resources.report(0);
        List<PucchChannel> acks = IntStream.range(0, RbChannels.acks(resources).size())
                .filter(index -> !setting.guarded() || resources.allowsAck(index))
                .mapToObj(resources::ack)
                .filter(ack -> shiftsAfter(report, ack) > 0)
                .sorted(Comparator.comparingInt(ack -> shiftsAfter(report, ack)))
                .toList();
        List<PucchUe> pucchUes = new ArrayList<>();
        acks.forEach(ack -> pucchUes.add(new PucchUe(ack, 1, ACK_ACTIVITY, ackLink)));
        pucchUes.add(new PucchUe(report, REPORT_BITS, 1, reportLink));
        List<DetectionErrors> errors = new RbSimulation(NORMAL, pucchUes, monteCarlo).run();
        int next = (int) acks.stream()
                .filter(ack -> shiftsAfter(report, ack) == shiftsAfter(report, acks.get(0)))
                .count();
        return new Outcome(
                DetectionErrors.sum(errors.subList(0, next)),
                DetectionErrors.sum(errors.subList(0, acks.size())),
                errors.get(acks.size()));
    }

    /** A delay lowers LTE's cyclic shift. */
    private static int shiftsAfter(PucchChannel report, PucchChannel ack) {
        return Math.floorMod(report.even().shift() - ack.even().shift(), SUBCARRIERS_PER_RB);
    }

    /** A mixed RB. If it is not {@code guarded}, ACKs also use the guard shifts, and avoid only the report's own. */
    record GuardSetting(MixedRb mixed, boolean guarded) {
        String name() {
            return mixed.layout() + (mixed.guardBefore() ? " guardBefore" : "") + (guarded ? "" : " without its guard");
        }
    }

    record Outcome(DetectionErrors nextAcks, DetectionErrors acks, DetectionErrors report) {}
}
