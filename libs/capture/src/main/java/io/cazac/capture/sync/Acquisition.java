package io.cazac.capture.sync;

import static io.cazac.phy.Carrier.SUBFRAMES_PER_FRAME;

import io.cazac.capture.StreamInfo.Mark;
import io.cazac.capture.Ttis;
import io.cazac.capture.csv.Schedule;
import io.cazac.capture.csv.ScheduleRow;
import io.cazac.capture.sync.Start.Standing;
import io.cazac.mac.occasion.Assignment;
import io.cazac.phy.Carrier;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Works out how a capture begins, from what it says and from its signal, and tells the user what was found. */
final class Acquisition {
    /** How far to look for a signal before starting without one. */
    private static final int MAX_LOOK_SUBFRAMES = 1000;

    /** UEs this near to a capture's first sample mean that it was cut on a boundary. */
    private static final double ALIGNED_US = 1.2;

    private final Setting setting;
    private final Finder finder;
    private final int length;

    Acquisition(Setting setting) {
        this.setting = setting;
        this.finder = setting.finder();
        this.length = setting.subframeSamples();
    }

    /** Starts a capture that says where a subframe begins, and checks that against the signal. */
    Start marked(Mark mark) {
        long position = Math.floorMod(mark.sample(), length);
        long tti = wrapped(mark.tti() - Math.floorDiv(mark.sample(), length));
        Fix fix = lookAround(position, tti);
        if (fix == null) {
            return new Start(position, tti, 0, 0, Standing.UNCONFIRMED);
        }
        if (setting.withinReach(fix.position() - position)) {
            return stated(position, tti, fix, fix.subframe());
        }
        if (isNearMiss(position, tti, fix)) {
            return nudged(position, tti, fix);
        }
        long found = firstBoundary(fix);
        long foundTti = wrapped(Ttis.nearest(subframeAt(found, fix), tti, SUBFRAMES_PER_FRAME));
        setting.warn("the subframes are not where cazac:tti puts them; found the first whole one at " + place(found)
                + ", and took it for TTI " + foundTti);
        return stated(found, foundTti, fix, subframeAt(found, fix));
    }

    /** Starts a capture whose first whole subframe has a known TTI, wherever it lies. */
    Start numbered(long tti) {
        Fix fix = lookAround(0, tti);
        if (fix != null && setting.withinReach(fix.position())) {
            return stated(0, tti, fix, fix.subframe());
        }
        if (fix != null && isNearMiss(0, tti, fix)) {
            return nudged(0, tti, fix);
        }
        fix = fix == null ? lookFurther(finder.subframes()) : fix;
        if (fix == null) {
            return new Start(0, tti, 0, 0, Standing.UNCONFIRMED);
        }
        long position = setting.withinReach(offGrid(fix, 0)) ? 0 : firstBoundary(fix);
        if (position != 0) {
            setting.warn("found the first whole subframe at " + place(position));
        }
        return stated(position, tti, fix, subframeAt(position, fix));
    }

    /** Starts a capture that says nothing. */
    Start unknown() {
        Fix fix = lookFurther(0);
        long likeliest = likeliestTti();
        if (fix == null) {
            setting.warn("does not say where it starts, and no PUCCH of cell "
                    + setting.cell().carrier().cellId() + " was found at its beginning; its first sample is taken to"
                    + " start TTI " + likeliest + ", for want of --first-tti");
            return new Start(0, likeliest, 0, 0, Standing.UNCONFIRMED);
        }
        long position = firstBoundary(fix);
        long ahead = subframesBetween(position, fix);
        long nearest = Ttis.nearest(fix.subframe(), likeliest + ahead, SUBFRAMES_PER_FRAME);
        FrameMatcher.Match match = setting.matchFrame(fix, candidates(nearest));
        long tti = likeliest < Ttis.PERIOD ? Math.floorMod(match.tti() - ahead, Ttis.PERIOD) : match.tti() - ahead;
        setting.warn("found the first whole subframe at " + place(position) + ": subframe " + Carrier.subframeOf(tti)
                + frameNumber(tti, match.fitting()));
        return stated(position, tti, fix, Carrier.subframeOf(tti));
    }

    /** Returns the start of the first whole subframe on a fix's grid. */
    static long firstBoundary(Fix fix, SampleWindow samples) {
        int length = samples.blockSamples();
        double lateUs = Turns.wrap(fix.position() / length) * 1e3;
        OptionalLong total = samples.info().length();
        // A length of whole subframes says that the capture was cut on boundaries, however late its UEs are.
        boolean cutWhole = total.isPresent() && total.getAsLong() % length == 0;
        boolean aligned = lateUs > -2 * ALIGNED_US && lateUs < (cutWhole ? Evidence.SHIFT_US : ALIGNED_US);
        return aligned ? 0 : Math.floorMod(Math.round(fix.position()), length);
    }

    private long firstBoundary(Fix fix) {
        return firstBoundary(fix, setting.samples());
    }

    private boolean isNearMiss(long position, long tti, Fix fix) {
        return fix.subframe() == Carrier.subframeOf(tti) && Math.abs(fix.position() - position) < setting.nearMiss();
    }

    /** Keeps the first and the last subframe, though one of them lacks a few samples. */
    private Start nudged(long position, long tti, Fix fix) {
        long us = Math.round((fix.position() - position) / finder.samplesPerUs());
        setting.warn("the UEs are " + Math.abs(us) + " us " + (us < 0 ? "early" : "late")
                + " on the stated boundary, so it is moved by that much");
        return stated(Math.round(fix.position()), tti, fix, fix.subframe());
    }

    private Start stated(long position, long tti, Fix fix, int foundSubframe) {
        boolean agrees = foundSubframe == Carrier.subframeOf(tti);
        if (!agrees) {
            setting.warnOfSubframe(tti, foundSubframe);
        }
        agrees &= Diagnosis.sequencesFit(setting, fix);
        setting.warnOfFrequency(fix.frequencyHz());
        return new Start(
                position,
                tti,
                offGrid(fix, position) / finder.samplesPerUs(),
                fix.frequencyHz(),
                agrees ? Standing.CONFIRMED : Standing.CONTRADICTED);
    }

    private @Nullable Fix lookAround(long position, long tti) {
        Fix fix = finder.near(position, tti, 0);
        return fix != null ? fix : finder.anywhere(position);
    }

    private @Nullable Fix lookFurther(int firstSubframe) {
        int most = setting.samples().affordable(MAX_LOOK_SUBFRAMES, 0.5);
        Fix fix = null;
        for (long i = firstSubframe; fix == null && i < most; i += finder.subframes()) {
            fix = setting.samples().reaches(i * length + length / 2) ? finder.anywhere(i * length) : null;
        }
        return fix;
    }

    /** A capture and its schedule mostly start together. */
    private long likeliestTti() {
        Schedule schedule = setting.schedule();
        List<ScheduleRow> rows = schedule == null ? List.of() : schedule.preview(1);
        return rows.isEmpty() ? 0 : wrapped(rows.get(0).tti() + Assignment.FEEDBACK_DELAY);
    }

    /** Returns a TTI from each frame of a cycle: outward from the likeliest if there is a schedule, else upward from 0. */
    private long[] candidates(long likeliest) {
        LongStream frames = LongStream.range(0, Ttis.PERIOD / SUBFRAMES_PER_FRAME);
        if (setting.schedule() == null) {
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
        return setting.place((double) position);
    }

    private long subframesBetween(long boundary, Fix fix) {
        return Math.round((fix.position() - boundary) / length);
    }

    private double offGrid(Fix fix, long boundary) {
        return fix.position() - boundary - (double) subframesBetween(boundary, fix) * length;
    }

    private int subframeAt(long boundary, Fix fix) {
        return Carrier.subframeOf(fix.subframe() - subframesBetween(boundary, fix));
    }

    private static long wrapped(long tti) {
        return tti < 0 ? Math.floorMod(tti, Ttis.PERIOD) : tti;
    }
}
