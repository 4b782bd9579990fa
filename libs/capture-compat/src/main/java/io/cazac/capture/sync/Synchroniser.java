package io.cazac.capture.sync;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.FrameSource;
import io.cazac.capture.SampleStream;
import io.cazac.capture.Warnings;
import io.cazac.capture.csv.Schedule;
import io.cazac.mac.config.CellConfig;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * Turns a stream of samples into a cell's subframes.
 *
 * @deprecated {@link io.cazac.receiver.UplinkCapture} synchronises a capture, and follows a cell that changes
 */
@Deprecated
@NullMarked
public final class Synchroniser implements FrameSource {
    private final FrameSource frames;

    private Synchroniser(FrameSource frames) {
        this.frames = frames;
    }

    public static FrameSource open(
            SampleStream stream,
            CellConfig cell,
            @Nullable Schedule schedule,
            CaptureOptions options,
            Warnings warnings) {
        return new Synchroniser(io.cazac.receiver.internal.sync.Synchroniser.open(
                stream, Schedule.plans(cell, schedule), options, warnings));
    }

    @Override
    public String description() {
        return frames.description();
    }

    @Override
    public int antennas() {
        return frames.antennas();
    }

    @Override
    public long firstTti() {
        return frames.firstTti();
    }

    @Override
    public OptionalLong subframeCount() {
        return frames.subframeCount();
    }

    @Override
    public @Nullable List<AntennaFrame> next() {
        return frames.next();
    }

    @Override
    public void recycle(List<AntennaFrame> antennas) {
        frames.recycle(antennas);
    }

    @Override
    public void close() {
        frames.close();
    }
}
