package io.cazac.receiver.internal.sync;

import static io.cazac.phy.Carrier.SUBFRAMES_PER_FRAME;

import io.cazac.capture.StreamInfo.Mark;
import io.cazac.capture.Ttis;
import io.cazac.phy.Carrier;
import io.cazac.receiver.internal.sync.InitialSync.SyncState;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Initial synchronisation: finds a capture's first subframe and its TTI from the metadata and the PUCCH, and reports them. */
final class Acquisition {
    /** How far to look for a signal before starting without one. */
    private static final int MAX_SEARCH_SUBFRAMES = 1000;

    /** A mean UE delay within this of the first sample means that the capture starts on a subframe boundary. */
    private static final double ALIGNED_US = 1.2;

    private final SyncContext context;
    private final SyncEstimator estimator;
    private final int length;

    Acquisition(SyncContext context) {
        this.context = context;
        this.estimator = context.estimator();
        this.length = context.subframeSamples();
    }

    /** Starts from the metadata's subframe boundary and TTI, and checks them against the signal. */
    InitialSync fromMark(Mark mark) {
        long position = Math.floorMod(mark.sample(), length);
        long tti = wrapped(mark.tti() - Math.floorDiv(mark.sample(), length));
        SyncEstimate estimate = searchFrom(position, tti);
        if (estimate == null) {
            return new InitialSync(position, tti, 0, 0, SyncState.UNCONFIRMED);
        }
        InitialSync beforeLoss = beforeLoss(position, tti, estimate);
        if (beforeLoss != null) {
            return beforeLoss;
        }
        if (context.withinDelayRange(estimate.position() - position)) {
            return checked(position, tti, estimate, estimate.subframe());
        }
        if (isSlightlyOff(position, tti, estimate)) {
            return adjusted(position, tti, estimate);
        }
        long found = firstBoundary(estimate);
        long foundTti = wrapped(Ttis.nearest(subframeAt(found, estimate), tti, SUBFRAMES_PER_FRAME));
        context.warn("the subframes are not where cazac:tti puts them; found the first whole one at " + place(found)
                + ", and took it for TTI " + foundTti);
        return checked(found, foundTti, estimate, subframeAt(found, estimate));
    }

    /** Starts from the given TTI of the first whole subframe, and searches for its boundary. */
    InitialSync fromFirstTti(long tti) {
        SyncEstimate estimate = searchFrom(0, tti);
        InitialSync beforeLoss = estimate == null ? null : beforeLoss(0, tti, estimate);
        if (beforeLoss != null) {
            return beforeLoss;
        }
        if (estimate != null && context.withinDelayRange(estimate.position())) {
            return checked(0, tti, estimate, estimate.subframe());
        }
        if (estimate != null && isSlightlyOff(0, tti, estimate)) {
            return adjusted(0, tti, estimate);
        }
        estimate = estimate == null ? searchOnward(estimator.subframes()) : estimate;
        if (estimate == null) {
            return new InitialSync(0, tti, 0, 0, SyncState.UNCONFIRMED);
        }
        long position = context.withinDelayRange(offGrid(estimate, 0)) ? 0 : firstBoundary(estimate);
        if (position != 0) {
            context.warn("found the first whole subframe at " + place(position));
        }
        return checked(position, tti, estimate, subframeAt(position, estimate));
    }

    /** Estimates both the boundary and the TTI from the signal. */
    InitialSync blind() {
        SyncEstimate estimate = searchOnward(0);
        long likeliest = likeliestTti();
        if (estimate == null) {
            context.warn("does not say where it starts, and no PUCCH of cell "
                    + context.cell().carrier().cellId() + " was found at its beginning; its first sample is taken to"
                    + " start TTI " + likeliest + ", for want of --first-tti");
            return new InitialSync(0, likeliest, 0, 0, SyncState.UNCONFIRMED);
        }
        long position = firstBoundary(estimate);
        long ahead = subframesBetween(position, estimate);
        long nearest = Ttis.nearest(estimate.subframe(), likeliest + ahead, SUBFRAMES_PER_FRAME);
        FrameMatcher.Match match = context.matchFrame(estimate, candidates(nearest));
        long tti = likeliest < Ttis.PERIOD ? Math.floorMod(match.tti() - ahead, Ttis.PERIOD) : match.tti() - ahead;
        context.warn("found the first whole subframe at " + place(position) + ": subframe " + Carrier.subframeOf(tti)
                + frameNumber(tti, match.fitting()));
        return checked(position, tti, estimate, Carrier.subframeOf(tti));
    }

    /** Returns the first sample of the first whole subframe, by an estimate's timing. */
    static long firstBoundary(SyncEstimate estimate, SampleWindow samples) {
        int length = samples.blockSamples();
        double lateUs = Phase.wrap(estimate.position() / length) * 1e3;
        OptionalLong total = samples.info().length();
        // A length of whole subframes says that the capture was cut on boundaries, however late its UEs are.
        boolean cutWhole = total.isPresent() && total.getAsLong() % length == 0;
        boolean aligned = lateUs > -2 * ALIGNED_US && lateUs < (cutWhole ? SyncMetrics.SHIFT_US : ALIGNED_US);
        return aligned ? 0 : Math.floorMod(Math.round(estimate.position()), length);
    }

    private long firstBoundary(SyncEstimate estimate) {
        return firstBoundary(estimate, context.samples());
    }

    private boolean isSlightlyOff(long position, long tti, SyncEstimate estimate) {
        return estimate.subframe() == Carrier.subframeOf(tti)
                && Math.abs(estimate.position() - position) < context.maxMissingSamples();
    }

    /** Keeps a given start that the first subframe confirms: a distant estimate then lies after an early loss. */
    private @Nullable InitialSync beforeLoss(long position, long tti, SyncEstimate estimate) {
        if (isSlightlyOff(position, tti, estimate)) {
            return null;
        }
        SyncMetrics first = estimator.detector().measure(position, tti, 1, estimate.frequencyHz());
        if (!first.confirms() || !first.nearlyCentred() || !MismatchDiagnosis.sequencesFit(context, estimate)) {
            return null;
        }
        context.warnOfFrequency(estimate.frequencyHz());
        return new InitialSync(position, tti, first.delayUs(0), estimate.frequencyHz(), SyncState.CONFIRMED);
    }

    /** Moves the boundary to the estimate. The first and last subframes are kept, though one lacks a few samples. */
    private InitialSync adjusted(long position, long tti, SyncEstimate estimate) {
        long us = Math.round((estimate.position() - position) / estimator.samplesPerUs());
        context.warn("the UEs are " + Math.abs(us) + " us " + (us < 0 ? "early" : "late")
                + " on the stated boundary, so it is moved by that much");
        return checked(Math.round(estimate.position()), tti, estimate, estimate.subframe());
    }

    private InitialSync checked(long position, long tti, SyncEstimate estimate, int foundSubframe) {
        boolean agrees = foundSubframe == Carrier.subframeOf(tti);
        if (!agrees) {
            context.warnOfSubframe(tti, foundSubframe);
        }
        agrees &= MismatchDiagnosis.sequencesFit(context, estimate);
        context.warnOfFrequency(estimate.frequencyHz());
        return new InitialSync(
                position,
                tti,
                offGrid(estimate, position) / estimator.samplesPerUs(),
                estimate.frequencyHz(),
                agrees ? SyncState.CONFIRMED : SyncState.CONTRADICTED);
    }

    private @Nullable SyncEstimate searchFrom(long position, long tti) {
        SyncEstimate estimate = estimator.near(position, tti, 0);
        return estimate != null ? estimate : estimator.anywhere(position);
    }

    private @Nullable SyncEstimate searchOnward(int firstSubframe) {
        int most = context.samples().blocksWithinBudget(MAX_SEARCH_SUBFRAMES, 0.5);
        SyncEstimate estimate = null;
        for (long i = firstSubframe; estimate == null && i < most; i += estimator.subframes()) {
            estimate = context.samples().reaches(i * length + length / 2) ? estimator.anywhere(i * length) : null;
        }
        return estimate;
    }

    /** Returns the TTI of the schedule's first ACK, since a capture and its schedule usually start together. */
    private long likeliestTti() {
        return wrapped(context.plans().firstTti().orElse(0));
    }

    /** Returns a TTI from each frame of a cycle: outward from the likeliest if there is a schedule, else upward from 0. */
    private long[] candidates(long likeliest) {
        LongStream frames = LongStream.range(0, Ttis.PERIOD / SUBFRAMES_PER_FRAME);
        if (context.plans().firstTti().isEmpty()) {
            long first = likeliest < 0 ? likeliest + SUBFRAMES_PER_FRAME : likeliest;
            return frames.map(i -> first + SUBFRAMES_PER_FRAME * i).toArray();
        }
        return frames.map(i -> likeliest + SUBFRAMES_PER_FRAME * (i % 2 == 0 ? -i / 2 : (i + 1) / 2))
                .toArray();
    }

    private static String frameNumber(long tti, int fitting) {
        if (fitting == 1) {
            return " of frame " + tti / SUBFRAMES_PER_FRAME + ", which is TTI " + tti;
        }
        return "; the frame number is ambiguous, as "
                + (fitting == 0 ? "none stands out" : fitting + " of them fit")
                + " against the schedule and the reports; took TTI " + tti + ", which --first-tti overrides";
    }

    private String place(long position) {
        return context.place((double) position);
    }

    private long subframesBetween(long boundary, SyncEstimate estimate) {
        return Math.round((estimate.position() - boundary) / length);
    }

    private double offGrid(SyncEstimate estimate, long boundary) {
        return estimate.position() - boundary - (double) subframesBetween(boundary, estimate) * length;
    }

    private int subframeAt(long boundary, SyncEstimate estimate) {
        return Carrier.subframeOf(estimate.subframe() - subframesBetween(boundary, estimate));
    }

    private static long wrapped(long tti) {
        return tti < 0 ? Math.floorMod(tti, Ttis.PERIOD) : tti;
    }
}
