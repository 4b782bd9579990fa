package io.cazac.capture.sync;

import static io.cazac.phy.Carrier.SUBFRAMES_PER_FRAME;

import io.cazac.capture.Ttis;
import io.cazac.capture.sync.Start.Standing;
import io.cazac.phy.Carrier;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps hold of a signal. It probes one subframe in every few: in a file, ahead of the one that is due. What a probe confirms
 * feeds the {@link Timing}. Where one fails, the follower waits for the subframes before it to be cut, and then searches.
 */
final class Follower {
    /** A prime, so that the probes meet every periodic report in turn. */
    private static final int STRIDE = 17;

    /** The clock's drift shows after about this many subframes, so that a file can be corrected from its start. */
    private static final int SURVEY_SUBFRAMES = 300;

    /** The survey probes more often, and more often still if memory keeps it short. */
    private static final int SURVEY_STRIDE = 7;

    private static final int SHORT_STRIDE = 3;

    /** The longest usual period of a report. */
    private static final int MAX_MISSES = 160;

    private static final int SECOND_LOOK_SUBFRAMES = 4;

    /** A smaller step in the timing may be the UEs' own, and the receiver follows it. */
    private static final double LEAST_LOSS_US = 4;

    /** Likewise in frequency. */
    private static final double LEAST_RETUNING_HZ = 1800;

    /** Searches that find nothing new come ever more rarely, down to one in this many subframes. */
    private static final int MAX_REST = 2048;

    private final Setting setting;
    private final Finder finder;
    private final int length;
    private final int lookahead;
    private final int surveyStride;
    private Standing standing;
    private Timing timing;
    private double frequencyHz;
    private long cursor;
    private long surveyEnd;
    private boolean stalled;
    private long misses;
    private int rest = STRIDE;
    private long restEnd;

    /** Near the least power that the strongest RB has had in a subframe with a PUCCH. */
    private double usualPower = Double.POSITIVE_INFINITY;

    private @Nullable Loss loss;

    /** The subframes from {@code firstTti} up to {@code resumeTti} are lost. */
    private record Loss(long firstTti, long resumeTti, Timing timing, double frequencyHz) {}

    Follower(Setting setting, Start start) {
        SampleWindow samples = setting.samples();
        // Reading ahead would delay a live stream.
        boolean live = samples.info().length().isEmpty();
        this.setting = setting;
        this.finder = setting.finder();
        this.length = setting.subframeSamples();
        this.lookahead = live ? 0 : samples.affordable(STRIDE, 0.25);
        this.surveyEnd = start.tti() + (live ? 0 : samples.affordable(SURVEY_SUBFRAMES, 0.25));
        this.surveyStride = surveyEnd - start.tti() < SURVEY_SUBFRAMES / 2 ? SHORT_STRIDE : SURVEY_STRIDE;
        this.standing = start.standing();
        this.timing = new Timing((double) start.position(), start.tti(), length, start.delayUs());
        this.frequencyHz = start.frequencyHz();
        this.cursor = start.tti();
    }

    /** Returns where to cut a subframe, or nothing if it was lost. TTIs must come one by one. */
    OptionalDouble boundary(long tti) {
        while (loss == null && standing != Standing.CONTRADICTED) {
            if (stalled && tti + STRIDE > cursor) {
                investigate(tti);
            } else if (!stalled && cursor <= Math.max(tti + lookahead, surveyEnd)) {
                probe();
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

    Standing standing() {
        return standing;
    }

    Timing timing() {
        return timing;
    }

    private void probe() {
        long position = Math.round(timing.arrival(cursor));
        Evidence evidence = finder.probe().measure(position, cursor, 1, frequencyHz);
        if (isAsExpected(evidence)) {
            timing.observe(cursor, position + evidence.delayUs(0) * finder.samplesPerUs());
            rest = Math.max(STRIDE, rest - 2);
            usualPower = Math.min(evidence.power(), 1.1 * usualPower);
        } else if ((evidence.confirms() || evidence.loud(usualPower)) && (cursor >= restEnd || isNews(evidence))) {
            stalled = !isAsExpected(
                    finder.probe().measure(position + length, cursor + 1, SECOND_LOOK_SUBFRAMES, frequencyHz));
        }
        misses = evidence.confirms() ? 0 : misses + 1;
        cursor += stalled ? 0 : stride();
    }

    /** In a quiet cell it stays on the next subframe until a UE sends, or drift would outrun the measurements. */
    private int stride() {
        if (misses > 0) {
            return misses <= MAX_MISSES ? 1 : SURVEY_STRIDE;
        }
        return cursor < surveyEnd ? surveyStride : STRIDE;
    }

    private boolean isNews(Evidence evidence) {
        return standing == Standing.UNCONFIRMED && evidence.confirms();
    }

    private boolean isAsExpected(Evidence evidence) {
        return standing == Standing.CONFIRMED
                && evidence.confirms()
                && evidence.nearlyCentred()
                && !(evidence.frequencyDiffersFrom(frequencyHz) && isFar(evidence.frequencyHz()));
    }

    private boolean isFar(double hz) {
        return Math.abs(hz - frequencyHz) > LEAST_RETUNING_HZ;
    }

    /** The cursor's subframe may hold the break, so it counts only if nothing follows it. */
    private void investigate(long dueTti) {
        long tti = cursor + 1;
        Fix fix = search(tti);
        if (fix == null) {
            fix = search(--tti);
        }
        stalled = false;
        restEnd = cursor + rest;
        rest = Math.min(2 * rest, MAX_REST);
        cursor += STRIDE;
        if (fix == null) {
            return;
        }
        boolean confirmed = standing == Standing.CONFIRMED;
        boolean inPlace = setting.withinReach(fix.position() - timing.boundary(tti))
                || (confirmed && Math.abs(timing.errorUs(tti, fix.position())) < LEAST_LOSS_US);
        if (!confirmed && !Diagnosis.sequencesFit(setting, fix)) {
            standing = Standing.CONTRADICTED;
        } else if (inPlace && fix.subframe() == Carrier.subframeOf(tti)) {
            hold(tti, fix);
        } else if (inPlace && !confirmed) {
            setting.warnOfSubframe(tti, fix.subframe());
            standing = Standing.CONTRADICTED;
        } else {
            jump(dueTti, tti, fix);
        }
    }

    private @Nullable Fix search(long tti) {
        long expected = Math.round(timing.arrival(tti));
        Fix fix = finder.near(expected, tti, frequencyHz);
        return fix != null ? fix : finder.anywhere(expected);
    }

    private void hold(long tti, Fix fix) {
        if (standing == Standing.CONFIRMED) {
            timing.rebase(tti, fix.position());
        } else {
            double boundary = timing.boundary(tti);
            timing = new Timing(boundary, tti, length, (fix.position() - boundary) / finder.samplesPerUs());
        }
        if (standing != Standing.CONFIRMED || isFar(fix.frequencyHz())) {
            frequencyHz = fix.frequencyHz();
            setting.warnOfFrequency(frequencyHz);
        }
        standing = Standing.CONFIRMED;
    }

    /** Time only goes forward, so the fix's subframe is {@code oldTti} or a later one. */
    private void jump(long dueTti, long oldTti, Fix fix) {
        long soonest = oldTti + Math.floorMod(fix.subframe() - oldTti, SUBFRAMES_PER_FRAME);
        long[] candidates = LongStream.range(0, Ttis.PERIOD / SUBFRAMES_PER_FRAME / 2)
                .map(frames -> soonest + SUBFRAMES_PER_FRAME * frames)
                .toArray();
        FrameMatcher.Match match = setting.matchFrame(fix, candidates);
        Timing resumed = timing.resumedAt(match.tti(), fix.position());
        long moved = match.tti() - oldTti;
        long split = split(dueTti, oldTti, resumed, moved, fix.frequencyHz());
        // The break lies within about half a subframe of the split.
        long firstLost = Math.max(dueTti, split - 1);
        long resumeTti = split + moved + (fix.position() < timing.arrival(oldTti) - length / 4.0 ? 2 : 1);
        loss = new Loss(
                firstLost,
                resumeTti,
                resumed,
                isFar(fix.frequencyHz()) || frequencyHz == 0 ? fix.frequencyHz() : frequencyHz);
        long missing = setting.recorded(timing.arrival(match.tti()) - fix.position());
        setting.warn("about " + Math.abs(missing) + " samples are " + (missing < 0 ? "surplus" : "missing")
                + " near " + setting.place(timing.arrival(split)) + ", with nothing to mark it; found the"
                + " boundary again, and TTIs " + firstLost + " to " + (resumeTti - 1) + " are LOST"
                + (match.fitting() == 1 ? "" : "; whole frames may be missing too"));
        standing = Standing.CONFIRMED;
        cursor = resumeTti;
        surveyEnd = resumeTti;
        rest = STRIDE;
        restEnd = resumeTti;
    }

    /** Returns the first subframe, by the old count, from which on the new timing fits better than the old. */
    private long split(long from, long to, Timing resumed, long moved, double newFrequencyHz) {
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

    private double fit(Timing grid, long tti, double hz) {
        return finder.probe().measure(Math.round(grid.arrival(tti)), tti, 1, hz).fit();
    }
}
