package io.cazac.capture;

import io.cazac.capture.csv.Schedule;
import io.cazac.capture.format.CaptureFile;
import io.cazac.capture.format.SampleFiles;
import io.cazac.capture.oran.PacketFrames;
import io.cazac.capture.sync.Synchroniser;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.SubframePlan;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A capture and its schedule, streamed as consecutive subframes. Whatever is wrong with them is a {@link BadInputException}. */
public final class Capture implements AutoCloseable {
    private final FrameSource frames;
    private final @Nullable Schedule schedule;
    private long nextTti;
    private boolean ended;

    private Capture(FrameSource frames, @Nullable Schedule schedule) {
        this.frames = frames;
        this.schedule = schedule;
        this.nextTti = frames.firstTti();
    }

    /** Opens files in any of the known formats, as the antennas of one capture. The path {@code -} is standard input, and {@code udp://HOST:PORT} listens for O-RAN packets. */
    public static Capture open(
            List<Path> files, CellConfig cell, @Nullable Path scheduleFile, CaptureOptions options, Warnings warnings) {
        return open(scheduleFile, cell, warnings, schedule -> {
            if (files.stream().anyMatch(PacketFrames::isAddress)) {
                if (files.size() > 1) {
                    throw new BadInputException(
                            "a udp:// address must be the only capture; its eAxC streams are the antennas");
                }
                return PacketFrames.listen(files.get(0), cell, schedule, options, warnings);
            }
            List<CaptureFile> identified = CaptureFile.identify(files);
            if (identified.stream().allMatch(file -> file.kind() == CaptureFile.Kind.PACKETS)) {
                return PacketFrames.read(
                        identified.stream().map(CaptureFile::bytes).toList(), cell, schedule, options, warnings);
            }
            SampleStream samples = SampleFiles.open(identified, warnings, options);
            try {
                return Synchroniser.open(samples, cell, schedule, options, warnings);
            } catch (RuntimeException e) {
                samples.close();
                throw e;
            }
        });
    }

    private static Capture open(
            @Nullable Path scheduleFile,
            CellConfig cell,
            Warnings warnings,
            Function<@Nullable Schedule, FrameSource> opener) {
        Schedule schedule = scheduleFile == null ? null : Schedule.open(scheduleFile, cell, warnings);
        try {
            return new Capture(opener.apply(schedule), schedule);
        } catch (RuntimeException e) {
            if (schedule != null) {
                schedule.close();
            }
            throw e;
        }
    }

    /** Returns the recording's own words about itself, which may be empty. They are the user's text. */
    public String description() {
        return frames.description();
    }

    public int antennas() {
        return frames.antennas();
    }

    public long firstTti() {
        return frames.firstTti();
    }

    /** Returns about how many subframes to expect, where that is known beforehand. */
    public OptionalLong subframeCount() {
        return frames.subframeCount();
    }

    /** Returns the next subframe, or null after the last. */
    public @Nullable CapturedSubframe next() {
        List<AntennaFrame> antennas = ended ? null : frames.next();
        if (antennas == null) {
            if (schedule != null && !ended) {
                schedule.finish();
            }
            ended = true;
            return null;
        }
        long tti = nextTti++;
        return new CapturedSubframe(schedule == null ? SubframePlan.empty(tti) : schedule.plan(tti), antennas);
    }

    /** Takes back a subframe whose samples nobody will read again, to reuse its memory. Any thread may call it, or none. */
    public void recycle(CapturedSubframe subframe) {
        frames.recycle(subframe.antennas());
    }

    @Override
    public void close() {
        try (frames) {
            if (schedule != null) {
                schedule.close();
            }
        }
    }
}
