package io.cazac.cli.run;

import io.cazac.capture.Capture;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.CellFile;
import io.cazac.capture.Warnings;
import io.cazac.mac.config.CellConfig;
import io.cazac.services.ingest.Feed;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An open capture, and what is known of it. */
public record Source(Capture capture, RunInfo info) implements AutoCloseable {
    public static Source open(
            List<Path> files, Path cellFile, @Nullable Path scheduleFile, CaptureOptions options, Warnings warnings) {
        CellConfig cell = CellFile.read(cellFile, warnings);
        Capture capture = Capture.open(files, cell, scheduleFile, options, warnings);
        RunInfo info = new RunInfo(
                files.stream().map(Path::toString).collect(Collectors.joining(", ")),
                capture.description(),
                cell,
                capture.antennas(),
                capture.firstTti(),
                capture.subframeCount(),
                scheduleFile != null);
        return new Source(capture, info);
    }

    public Feed feed() {
        return Feed.of(capture, info.cell());
    }

    @Override
    public void close() {
        capture.close();
    }
}
