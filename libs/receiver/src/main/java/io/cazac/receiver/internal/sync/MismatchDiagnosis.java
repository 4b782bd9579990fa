package io.cazac.receiver.internal.sync;

import io.cazac.capture.CaptureOptions;
import io.cazac.mac.config.CellConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Explains why a cell was not found, by trying other cell ids, bandwidths, prefixes, sample rates and IQ orders. */
final class MismatchDiagnosis {
    /** LTE's rates, then those that radios commonly have. */
    private static final int[] RATES_KHZ = {
        1920, 3840, 5760, 7680, 11_520, 15_360, 23_040, 30_720, 61_440, 2000, 2048, 2400, 2500, 4000, 5000, 6250, 8000,
        10_000, 12_500, 20_000, 25_000, 40_000, 50_000
    };

    private static final int BUFFERED_SUBFRAMES = 20;

    /** The right sequences fit 3 to 10 times as well as wrong ones. */
    private static final double MIN_ADVANTAGE = 1.7;

    private static final String PREAMBLE =
            "the PUCCH is not as cell.yaml and the flags describe it; the likely cause: ";

    private final CellConfig cell;
    private final ControlBand band;
    private final ReplayBuffer buffer;
    private final double recordedRateHz;
    private final boolean swapIq;

    /** Keeps the capture's start, so that the work is done only if the cell never turns up. */
    MismatchDiagnosis(SyncContext context) {
        this.cell = context.cell();
        this.band = ControlBand.of(context.plans().timeline());
        this.buffer =
                new ReplayBuffer(context.samples(), context.samples().blocksWithinBudget(BUFFERED_SUBFRAMES, 0.25));
        this.recordedRateHz = context.recordedRateHz();
        this.swapIq = context.options().swapIq();
    }

    /** Detection needs only the shift hopping. This checks the base sequences too, and warns if others fit much better. */
    static boolean sequencesFit(SyncContext context, SyncEstimate estimate) {
        Carrier given = context.cell().carrier();
        double bestFit = MIN_ADVANTAGE * Math.max(fit(context, estimate, given, false), estimate.fit() / 4);
        List<String> causes = List.of();
        for (int variant = 1; variant < 4; variant++) {
            boolean swapped = variant % 2 == 1;
            boolean hopping = given.groupHopping() != (variant >= 2);
            var other = new Carrier(given.cellId(), given.bandwidthRbs(), given.prefix(), hopping, false, 0);
            double fit = fit(context, estimate, other, swapped);
            if (fit > bestFit) {
                bestFit = fit;
                causes = differences(other, given, swapped, context.options().swapIq());
            }
        }
        if (!causes.isEmpty()) {
            context.warn(PREAMBLE + String.join("; ", causes));
        }
        return causes.isEmpty();
    }

    private static double fit(SyncContext context, SyncEstimate estimate, Carrier carrier, boolean swapped) {
        SyncEstimator estimator = context.estimator();
        return new SyncDetector(
                        context.samples(),
                        estimator.numerology(),
                        ControlBand.of(context.plans().timeline()),
                        carrier,
                        swapped)
                .measure(
                        Math.round(estimate.position()),
                        estimate.subframe(),
                        Math.min(estimator.subframes(), Carrier.SUBFRAMES_PER_FRAME),
                        swapped ? -estimate.frequencyHz() : estimate.frequencyHz())
                .fit();
    }

    Optional<String> likelyCause() {
        return otherCell().or(this::otherRate).map(cause -> PREAMBLE + cause);
    }

    private Optional<String> otherCell() {
        CellSearch.DetectedCell detected =
                new CellSearch(SampleWindow.ofSubframes(buffer.play(buffer.sampleRateHz()))).run(0);
        if (detected == null) {
            return Optional.empty();
        }
        List<String> causes = differences(detected.carrier(), cell.carrier(), detected.swapped(), swapIq);
        return Optional.of(
                causes.isEmpty()
                        ? "it lies in other RBs than nRB-CQI and n1PUCCH-AN say (cazac scan lists them)"
                        : String.join("; ", causes));
    }

    private static List<String> differences(Carrier found, Carrier given, boolean swapped, boolean swapIq) {
        List<String> causes = new ArrayList<>();
        if (swapped) {
            causes.add("I and Q are swapped (" + (swapIq ? "leave out" : "give") + " --swap-iq)");
        }
        compare(causes, "another cell id: physCellId", found.cellId(), given.cellId());
        compare(causes, "another bandwidth: ul-Bandwidth", found.bandwidthRbs(), given.bandwidthRbs());
        compare(causes, "another prefix: ul-CyclicPrefixLength", name(found.prefix()), name(given.prefix()));
        compare(causes, "other sequences: groupHoppingEnabled", found.groupHopping(), given.groupHopping());
        return causes;
    }

    private Optional<String> otherRate() {
        int bandwidth = cell.carrier().bandwidthRbs();
        for (int rateKhz : RATES_KHZ) {
            // The buffer has already been resampled from the given rate.
            double playedHz = 1e3 * rateKhz * (buffer.sampleRateHz() / recordedRateHz);
            if (1e3 * rateKhz != recordedRateHz && FrontEnd.covers(playedHz, bandwidth, CaptureOptions.NONE)) {
                var samples =
                        SampleWindow.ofSubframes(FrontEnd.open(buffer.play(playedHz), bandwidth, CaptureOptions.NONE));
                if (new SyncEstimator(samples, band, cell.carrier(), false).anywhere(0) != null) {
                    return Optional.of("another sample rate: the cell is there at --sample-rate " + 1000 * rateKhz
                            + ", not " + Math.round(recordedRateHz));
                }
            }
        }
        return Optional.empty();
    }

    private static void compare(List<String> causes, String what, Object found, Object given) {
        if (!found.equals(given)) {
            causes.add(what + " is " + found + " in the signal, not " + given);
        }
    }

    private static String name(CyclicPrefix prefix) {
        return prefix == CyclicPrefix.NORMAL ? "len1" : "len2";
    }
}
