package io.cazac.capture;

import io.cazac.capture.csv.Schedule;
import io.cazac.mac.config.CellConfig;
import io.cazac.receiver.UplinkCapture;
import io.cazac.receiver.UplinkSubframe;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * A capture and its schedule, streamed as consecutive subframes, for a cell that never changes.
 *
 * @deprecated use {@link UplinkCapture}, to which this forwards
 */
@Deprecated
@NullMarked
public final class Capture implements AutoCloseable {
    private final UplinkCapture capture;

    private Capture(UplinkCapture capture) {
        this.capture = capture;
    }

    public static Capture open(
            List<Path> files, CellConfig cell, @Nullable Path scheduleFile, CaptureOptions options, Warnings warnings) {
        Schedule schedule = scheduleFile == null ? null : Schedule.open(scheduleFile, cell, warnings);
        return new Capture(UplinkCapture.open(files, Schedule.plans(cell, schedule), options, warnings));
    }

    public String description() {
        return capture.description();
    }

    public int antennas() {
        return capture.antennas();
    }

    public long firstTti() {
        return capture.firstTti();
    }

    public OptionalLong subframeCount() {
        return capture.subframeCount();
    }

    public @Nullable CapturedSubframe next() {
        UplinkSubframe subframe = capture.next();
        return subframe == null ? null : new CapturedSubframe(subframe.plan(), subframe.antennas());
    }

    public void recycle(CapturedSubframe subframe) {
        capture.recycle(subframe.antennas());
    }

    @Override
    public void close() {
        capture.close();
    }
}
