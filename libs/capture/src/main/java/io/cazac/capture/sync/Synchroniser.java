package io.cazac.capture.sync;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.BadInputException;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.FrameSource;
import io.cazac.capture.SampleStream;
import io.cazac.capture.StreamInfo;
import io.cazac.capture.Warnings;
import io.cazac.capture.csv.Schedule;
import io.cazac.mac.config.CellConfig;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Turns a stream of samples into a cell's subframes. Its results depend on the samples alone. */
public final class Synchroniser implements FrameSource {
    private final Setting setting;
    private final SampleWindow samples;
    private final Start start;
    private final Follower follower;
    private final Cutter cutter;
    private final @Nullable Diagnosis diagnosis;
    private final long endSlack;
    private long nextTti;

    private Synchroniser(Setting setting, Start start, @Nullable Diagnosis diagnosis) {
        this.setting = setting;
        this.samples = setting.samples();
        this.start = start;
        this.follower = new Follower(setting, start);
        this.cutter = new Cutter(
                samples, setting.finder().numerology(), setting.cell().carrier().bandwidthRbs());
        this.diagnosis = diagnosis;
        this.endSlack = slack(setting) + (start.position() < setting.nearMiss() ? Math.max(0, start.position()) : 0);
        this.nextTti = start.tti();
    }

    /** Finds where a stream starts. Whatever is found or corrected, now or later, is told to {@code warnings}. */
    public static FrameSource open(
            SampleStream stream,
            CellConfig cell,
            @Nullable Schedule schedule,
            CaptureOptions options,
            Warnings warnings) {
        SampleWindow samples =
                SampleWindow.ofSubframes(FrontEnd.open(stream, cell.carrier().bandwidthRbs(), options));
        var finder = new Finder(samples, ControlBand.of(cell), cell.carrier(), false);
        var setting = new Setting(samples, stream.info().sampleRateHz(), finder, cell, schedule, options, warnings);
        var acquisition = new Acquisition(setting);
        if (!samples.reaches(samples.blockSamples() - slack(setting))) {
            throw noWholeSubframe(setting, 0);
        }
        Long firstTti = options.firstTti();
        StreamInfo.Mark mark = samples.info().mark();
        Start start = firstTti != null
                ? acquisition.numbered(firstTti)
                : mark != null ? acquisition.marked(mark) : acquisition.unknown();
        Clipping.warning(samples).ifPresent(setting::warn);
        boolean seen = start.standing() != Start.Standing.UNCONFIRMED;
        return new Synchroniser(setting, start, seen ? null : new Diagnosis(setting));
    }

    @Override
    public String description() {
        return samples.info().description();
    }

    @Override
    public int antennas() {
        return samples.info().antennas();
    }

    @Override
    public long firstTti() {
        return start.tti();
    }

    @Override
    public OptionalLong subframeCount() {
        return samples.info().length().stream()
                .map(length -> (length - start.position() + endSlack) / samples.blockSamples())
                .findFirst();
    }

    @Override
    public @Nullable List<AntennaFrame> next() {
        OptionalDouble boundary = follower.boundary(nextTti);
        if (boundary.isEmpty()) {
            nextTti++;
            return Collections.nCopies(antennas(), new AntennaFrame.Missing());
        }
        long position = Math.round(boundary.getAsDouble());
        if (!samples.reaches(position + samples.blockSamples() - endSlack)) {
            finish(position);
            return null;
        }
        nextTti++;
        return cutter.cut(boundary.getAsDouble(), follower.frequencyHz());
    }

    @Override
    public void recycle(List<AntennaFrame> frames) {
        for (AntennaFrame frame : frames) {
            if (frame instanceof AntennaFrame.Samples cut) {
                cutter.recycle(cut.bytes());
            }
        }
    }

    @Override
    public void close() {
        samples.close();
    }

    private void finish(long position) {
        if (nextTti == start.tti()) {
            throw noWholeSubframe(setting, position);
        }
        if (follower.timing().drifting()) {
            setting.warn(String.format(
                    Locale.ROOT,
                    "followed a sample clock that drifts by %+.1f ppm",
                    follower.timing().driftPpm()));
        }
        if (samples.end() - position > setting.nearMiss()) {
            setting.warn("ends inside the subframe of TTI " + nextTti + ", which is left out");
        }
        if (diagnosis != null && follower.standing() == Start.Standing.UNCONFIRMED) {
            diagnosis.likelyCause().ifPresent(setting::warn);
        }
    }

    /** The last 2 us of a subframe may lie past the end, since a measured boundary is no more exact than that. */
    private static int slack(Setting setting) {
        return setting.finder().numerology().fftSize() / 32;
    }

    private static BadInputException noWholeSubframe(Setting setting, long position) {
        SampleWindow samples = setting.samples();
        return new BadInputException(
                samples.info().name(),
                "holds no whole subframe: it ends after "
                        + setting.recorded((double) Math.max(0, samples.end() - position)) + " of "
                        + setting.recorded(samples.blockSamples()) + " samples");
    }
}
