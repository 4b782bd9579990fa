package io.cazac.capture.sync;

import io.cazac.capture.CaptureOptions;
import io.cazac.capture.SampleStream;
import io.cazac.capture.Warnings;
import java.util.Optional;
import org.jspecify.annotations.NullMarked;

/**
 * Finds a cell in samples.
 *
 * @deprecated use {@link io.cazac.receiver.sync.CellScanner}, to which this forwards
 */
@Deprecated
@NullMarked
public final class CellScanner {
    public static final int MAX_SUBFRAMES = io.cazac.receiver.sync.CellScanner.MAX_SUBFRAMES;

    private CellScanner() {}

    public static Optional<ScanResult> scan(SampleStream stream, CaptureOptions options, Warnings warnings) {
        return io.cazac.receiver.sync.CellScanner.scan(stream, options, warnings);
    }
}
