package io.cazac.receiver.internal.sync;

import static io.cazac.phy.Carrier.SUBFRAMES_PER_FRAME;

import io.cazac.capture.Ttis;
import io.cazac.phy.Carrier;
import io.cazac.receiver.internal.sync.InitialSync.SyncState;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Tracks subframe timing and frequency after acquisition. Every few subframes it runs the {@link SyncDetector}, in a file ahead
 * of the subframe that is due, and feeds each detection to the {@link SubframeClock}. When detection fails, it lets the earlier
 * subframes be extracted and then searches again.
 */
final class TimingTracker {
    /** The subframes between measurements. A prime, so that it meets every offset of a periodic report. */
    private static final int STRIDE = 17;

    /** A file is measured this far ahead at its start, so that clock drift is corrected from the first subframe. */
    private static final int SURVEY_SUBFRAMES = 300;

    /** The stride of that initial survey. The shorter one applies where the memory budget cuts the survey to under half. */
    private static final int SURVEY_STRIDE = 7;

    private static final int SHORT_STRIDE = 3;

    /** After a miss, up to this many consecutive subframes are measured: the longest usual period of a report. */
    private static final int MAX_MISSES = 160;

    private static final int RECHECK_SUBFRAMES = 4;

    /** A smaller timing step is not taken for lost samples: it may be a timing advance, which the receiver tracks. */
    private static final double LEAST_LOSS_US = 4;

    /** A smaller frequency step may be Doppler shift, and is left to the receiver. */
    private static final double LEAST_RETUNING_HZ = 1800;

    /** The wait between searches doubles with each one, up to this many subframes. */
    private static final int MAX_BACKOFF = 2048;

    private final SyncContext context;
    private final SyncEstimator estimator;
    private final int length;
    private final int lookahead;
    private final int surveyStride;
    private SyncState state;
    private SubframeClock timing;
    private double frequencyHz;
    private long measureTti;
    private long surveyEnd;
    private boolean searchPending;
    private long misses;
    private int backoff = STRIDE;
    private long backoffEnd;

    /** A slowly rising minimum of the strongest RB's power, over the subframes in which a PUCCH was detected. */
    private double usualPower = Double.POSITIVE_INFINITY;

    private @Nullable Loss loss;

    /** The subframes from {@code firstTti} up to {@code resumeTti} are lost. */
    private record Loss(long firstTti, long resumeTti, SubframeClock timing, double frequencyHz) {}

    TimingTracker(SyncContext context, InitialSync start) {
        SampleWindow samples = context.samples();
        // Reading ahead would delay a live stream.
        boolean live = samples.info().length().isEmpty();
        this.context = context;
        this.estimator = context.estimator();
        this.length = context.subframeSamples();
        this.lookahead = live ? 0 : samples.blocksWithinBudget(STRIDE, 0.25);
        this.surveyEnd = start.tti() + (live ? 0 : samples.blocksWithinBudget(SURVEY_SUBFRAMES, 0.25));
        this.surveyStride = surveyEnd - start.tti() < SURVEY_SUBFRAMES / 2 ? SHORT_STRIDE : SURVEY_STRIDE;
        this.state = start.state();
        this.timing = new SubframeClock((double) start.position(), start.tti(), length, start.delayUs());
        this.frequencyHz = start.frequencyHz();
        this.measureTti = start.tti();
    }

    /** Returns a subframe's first sample, or nothing if it was lost. TTIs must be consecutive. */
    OptionalDouble boundary(long tti) {
        while (loss == null && state != SyncState.CONTRADICTED) {
            if (searchPending && tti + STRIDE > measureTti) {
                reacquire(tti);
            } else if (!searchPending && measureTti <= Math.max(tti + lookahead, surveyEnd)) {
                measureNext();
            } else {
                break;
            }
        }
        if (loss != null && tti >= loss.resumeTti) {
            timing = loss.timing;
            frequencyHz = loss.frequencyHz;
            loss = null;
        }
        if (loss != null && tti >= loss.firstTti) {
            return OptionalDouble.empty();
        }
        timing.advanceTo(tti);
        return OptionalDouble.of(timing.boundary(tti));
    }

    /** Returns the error to remove from the latest subframe. */
    double frequencyHz() {
        return frequencyHz;
    }

    SyncState state() {
        return state;
    }

    SubframeClock timing() {
        return timing;
    }

    private void measureNext() {
        long position = Math.round(timing.arrival(measureTti));
        SyncMetrics metrics = estimator.detector().measure(position, measureTti, 1, frequencyHz);
        if (isAsExpected(metrics)) {
            timing.observe(measureTti, position + metrics.delayUs(0) * estimator.samplesPerUs());
            backoff = Math.max(STRIDE, backoff - 2);
            usualPower = Math.min(metrics.power(), 1.1 * usualPower);
        } else if ((metrics.confirms() || metrics.hasSignal(usualPower))
                && (measureTti >= backoffEnd || isFirstDetection(metrics))) {
            searchPending = !isAsExpected(
                    estimator.detector().measure(position + length, measureTti + 1, RECHECK_SUBFRAMES, frequencyHz));
        }
        misses = metrics.confirms() ? 0 : misses + 1;
        measureTti += searchPending ? 0 : stride();
    }

    /** After a miss every subframe is measured until a UE sends, so that drift stays within range in a quiet cell. */
    private int stride() {
        if (misses > 0) {
            return misses <= MAX_MISSES ? 1 : SURVEY_STRIDE;
        }
        return measureTti < surveyEnd ? surveyStride : STRIDE;
    }

    private boolean isFirstDetection(SyncMetrics metrics) {
        return state == SyncState.UNCONFIRMED && metrics.confirms();
    }

    private boolean isAsExpected(SyncMetrics metrics) {
        return state == SyncState.CONFIRMED
                && metrics.confirms()
                && metrics.nearlyCentred()
                && !(metrics.frequencyDiffersFrom(frequencyHz) && isFar(metrics.frequencyHz()));
    }

    private boolean isFar(double hz) {
        return Math.abs(hz - frequencyHz) > LEAST_RETUNING_HZ;
    }

    /** The subframe that failed may contain the discontinuity, so the search starts after it and tries it only second. */
    private void reacquire(long dueTti) {
        long tti = measureTti + 1;
        SyncEstimate estimate = search(tti);
        if (estimate == null) {
            estimate = search(--tti);
        }
        searchPending = false;
        backoffEnd = measureTti + backoff;
        backoff = Math.min(2 * backoff, MAX_BACKOFF);
        measureTti += STRIDE;
        if (estimate == null) {
            return;
        }
        boolean confirmed = state == SyncState.CONFIRMED;
        boolean inPlace = context.withinDelayRange(estimate.position() - timing.boundary(tti))
                || (confirmed && Math.abs(timing.errorUs(tti, estimate.position())) < LEAST_LOSS_US);
        if (!confirmed && !MismatchDiagnosis.sequencesFit(context, estimate)) {
            state = SyncState.CONTRADICTED;
        } else if (inPlace && estimate.subframe() == Carrier.subframeOf(tti)) {
            resync(tti, estimate);
        } else if (inPlace && !confirmed) {
            context.warnOfSubframe(tti, estimate.subframe());
            state = SyncState.CONTRADICTED;
        } else {
            resumeAfterLoss(dueTti, tti, estimate);
        }
    }

    private @Nullable SyncEstimate search(long tti) {
        long expected = Math.round(timing.arrival(tti));
        SyncEstimate estimate = estimator.near(expected, tti, frequencyHz);
        return estimate != null ? estimate : estimator.anywhere(expected);
    }

    private void resync(long tti, SyncEstimate estimate) {
        if (state == SyncState.CONFIRMED) {
            timing.rebase(tti, estimate.position());
        } else {
            double boundary = timing.boundary(tti);
            timing = new SubframeClock(
                    boundary, tti, length, (estimate.position() - boundary) / estimator.samplesPerUs());
        }
        if (state != SyncState.CONFIRMED || isFar(estimate.frequencyHz())) {
            frequencyHz = estimate.frequencyHz();
            context.warnOfFrequency(frequencyHz);
        }
        state = SyncState.CONFIRMED;
    }

    /** Resumes after unmarked lost or surplus samples. The estimate's TTI is taken to be {@code oldTti} or later. */
    private void resumeAfterLoss(long dueTti, long oldTti, SyncEstimate estimate) {
        long soonest = oldTti + Math.floorMod(estimate.subframe() - oldTti, SUBFRAMES_PER_FRAME);
        long[] candidates = LongStream.range(0, Ttis.PERIOD / SUBFRAMES_PER_FRAME / 2)
                .map(frames -> soonest + SUBFRAMES_PER_FRAME * frames)
                .toArray();
        FrameMatcher.Match match = context.matchFrame(estimate, candidates);
        SubframeClock resumed = timing.resumedAt(match.tti(), estimate.position());
        long moved = match.tti() - oldTti;
        long breakTti = breakTti(dueTti, oldTti, resumed, moved, estimate.frequencyHz());
        // The break lies within about half a subframe of the split.
        long firstLost = Math.max(dueTti, breakTti - 1);
        long resumeTti = breakTti + moved + (estimate.position() < timing.arrival(oldTti) - length / 4.0 ? 2 : 1);
        loss = new Loss(
                firstLost,
                resumeTti,
                resumed,
                isFar(estimate.frequencyHz()) || frequencyHz == 0 ? estimate.frequencyHz() : frequencyHz);
        long missing = context.recorded(timing.arrival(match.tti()) - estimate.position());
        context.warn("about " + Math.abs(missing) + " samples are " + (missing < 0 ? "surplus" : "missing")
                + " near " + context.place(timing.arrival(breakTti)) + ", with nothing to mark it; found the"
                + " boundary again, and TTIs " + firstLost + " to " + (resumeTti - 1) + " are LOST"
                + (match.fitting() == 1 ? "" : "; whole frames may be missing too"));
        state = SyncState.CONFIRMED;
        measureTti = resumeTti;
        surveyEnd = resumeTti;
        backoff = STRIDE;
        backoffEnd = resumeTti;
    }

    /** Returns the first subframe, by the old count, from which on the new timing fits better than the old. */
    private long breakTti(long from, long to, SubframeClock resumed, long moved, double newFrequencyHz) {
        long best = from;
        double lead = 0;
        double bestLead = 0;
        for (long tti = from; tti < to; tti++) {
            lead += fit(timing, tti, frequencyHz) - fit(resumed, tti + moved, newFrequencyHz);
            if (lead > bestLead) {
                bestLead = lead;
                best = tti + 1;
            }
        }
        return best;
    }

    private double fit(SubframeClock grid, long tti, double hz) {
        return estimator
                .detector()
                .measure(Math.round(grid.arrival(tti)), tti, 1, hz)
                .fit();
    }
}
