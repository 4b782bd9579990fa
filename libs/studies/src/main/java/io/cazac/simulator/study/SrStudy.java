package io.cazac.simulator.study;

import static io.cazac.phy.CyclicPrefix.EXTENDED;
import static io.cazac.phy.CyclicPrefix.NORMAL;
import static io.cazac.phy.layout.SrCovers.ALL;
import static io.cazac.phy.layout.SrCovers.HALF;
import static io.cazac.phy.layout.SrCovers.THIRD;
import static io.cazac.phy.layout.SrLayout.SPLIT_3_4;
import static io.cazac.phy.layout.SrLayout.SPLIT_AROUND;
import static io.cazac.phy.layout.SrLayout.SPREAD_6_REPEAT;
import static io.cazac.phy.layout.SrLayout.SPREAD_7;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.layout.Layouts;
import io.cazac.phy.layout.SrCovers;
import io.cazac.phy.layout.SrLayout;
import io.cazac.phy.layout.SrRbs;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The claim of ES 2 638 177: covers that are orthogonal over part of a slot keep on-off SRs apart at high speed. */
record SrStudy(MonteCarlo monteCarlo) {
    private static final double SNR_DB = -2;
    private static final double ACTIVITY = 0.25;
    private static final double SLOT_SECONDS = 0.0005;

    /** The patent's example of extreme conditions. */
    private static final double HIGH_SPEED_KMH = 360;

    private static final SweptParameter ACTIVITIES =
            SweptParameter.of("activity", "Share of SR occasions in use", 0.05, 0.1, 0.25, 0.5, 0.75, 0.9);

    private static final List<SrCodeSet> EVERY_COVER = List.of(
            new SrCodeSet(SPREAD_7, NORMAL, ALL),
            new SrCodeSet(SPREAD_6_REPEAT, NORMAL, ALL),
            new SrCodeSet(SPLIT_AROUND, NORMAL, ALL),
            new SrCodeSet(SPLIT_3_4, NORMAL, ALL),
            new SrCodeSet(SPLIT_AROUND, EXTENDED, ALL),
            new SrCodeSet(SPLIT_3_4, EXTENDED, ALL));

    private static final List<SrCodeSet> HIGH_DOPPLER = List.of(
            new SrCodeSet(SPREAD_6_REPEAT, NORMAL, THIRD),
            new SrCodeSet(SPREAD_6_REPEAT, NORMAL, HALF),
            new SrCodeSet(SPLIT_AROUND, NORMAL, HALF),
            new SrCodeSet(SPLIT_3_4, NORMAL, HALF),
            new SrCodeSet(SPLIT_AROUND, EXTENDED, HALF),
            new SrCodeSet(SPLIT_3_4, EXTENDED, HALF));

    Findings run() {
        List<Curve<DetectionErrors>> every =
                EVERY_COVER.stream().map(this::bySpeed).toList();
        List<Curve<DetectionErrors>> few =
                HIGH_DOPPLER.stream().map(this::bySpeed).toList();
        List<Curve<DetectionErrors>> busy = Stream.of(
                        new SrCodeSet(SPREAD_7, NORMAL, ALL),
                        new SrCodeSet(SPREAD_6_REPEAT, NORMAL, ALL),
                        new SrCodeSet(SPREAD_6_REPEAT, NORMAL, HALF))
                .map(this::byActivity)
                .toList();
        return new Findings(
                leakage("every cover", EVERY_COVER, ALL),
                leakage("high-Doppler covers", HIGH_DOPPLER, HALF),
                missed("every cover", every),
                missed("high-Doppler covers", few),
                falseAlarms("every cover", every),
                falseAlarms("high-Doppler covers", few),
                missed("360 km/h", busy),
                falseAlarms("360 km/h", busy));
    }

    private static Panel missed(String condition, List<Curve<DetectionErrors>> curves) {
        return Panel.logarithmic(
                "sr_missed",
                "Missed SRs, " + condition,
                "Share missed",
                Curve.select(curves, DetectionErrors::lossRate));
    }

    private static Panel falseAlarms(String condition, List<Curve<DetectionErrors>> curves) {
        return Panel.logarithmic(
                "sr_false",
                "False SRs, " + condition,
                "Share of silent occasions",
                Curve.select(curves, DetectionErrors::falseAlarmRate));
    }

    private Panel leakage(String condition, List<SrCodeSet> sets, SrCovers ofNineSymbols) {
        List<Curve<Estimate>> curves = new ArrayList<>();
        sets.forEach(codes -> curves.add(leakage(codes.name(), codes.leakage())));
        SlotLayout fiveFour = SrLayout.splitFiveFour();
        List<Integer> covers = IntStream.range(0, fiveFour.dataCovers().size() / (ofNineSymbols == ALL ? 1 : 2))
                .boxed()
                .toList();
        // No LTE frame has this slot, so we give its symbols the length that they have with the normal prefix.
        curves.add(leakage(
                fiveFour.name() + " " + ofNineSymbols, new CoverLeakage(fiveFour, covers, symbolSeconds(NORMAL))));
        return Panel.linear("leakage_db", "Leakage, " + condition, "Worst pair of covers (dB)", curves);
    }

    private Curve<Estimate> leakage(String name, CoverLeakage leakage) {
        return Curve.measure(
                name,
                SweptParameter.SPEED,
                speedKmh -> leakage.worst(SweptParameter.dopplerHz(speedKmh), monteCarlo)
                        .inDecibels());
    }

    private Curve<DetectionErrors> bySpeed(SrCodeSet codes) {
        return Curve.measure(codes.name(), SweptParameter.SPEED, speedKmh -> simulate(codes, speedKmh, ACTIVITY));
    }

    private Curve<DetectionErrors> byActivity(SrCodeSet codes) {
        return Curve.measure(codes.name(), ACTIVITIES, activity -> simulate(codes, HIGH_SPEED_KMH, activity));
    }

    DetectionErrors simulate(SrCodeSet codes, double speedKmh, double activity) {
        PucchResources resources = codes.resources();
        List<PucchUe> pucchUes = resources.srIndices(true).stream()
                .map(index -> new PucchUe(resources.sr(index), 0, activity, RbSimulation.link(speedKmh, SNR_DB)))
                .toList();
        return DetectionErrors.sum(new RbSimulation(codes.prefix(), pucchUes, monteCarlo).run());
    }

    private static double symbolSeconds(CyclicPrefix prefix) {
        return SLOT_SECONDS / prefix.symbolsPerSlot();
    }

    /** The SR resources of one RB. */
    record SrCodeSet(SrLayout layout, CyclicPrefix prefix, SrCovers covers) {
        String name() {
            return layout + " " + covers + (prefix == EXTENDED ? " (6 symbols)" : "");
        }

        PucchResources resources() {
            SrRbs rb = new SrRbs(layout, 1, covers);
            Layouts layouts = covers == ALL ? Layouts.LTE.withSr(rb, null) : Layouts.LTE.withSr(null, rb);
            return layouts.resources(prefix, new PucchConfig(2, 0, 0, 0));
        }

        CoverLeakage leakage() {
            return new CoverLeakage(layout.slotLayout(prefix), layout.covers(prefix, covers), symbolSeconds(prefix));
        }
    }
}
