package io.cazac.capture.sync;

import io.cazac.capture.CaptureOptions;
import io.cazac.capture.SampleStream;
import io.cazac.capture.Warnings;
import java.util.Optional;
import org.jspecify.annotations.NullMarked;

/** Finds a cell in samples, from its PUCCH alone. It forwards to the receiver. */
@NullMarked
public final class CellScanner {
    public static final int MAX_SUBFRAMES = io.cazac.receiver.internal.sync.CellScanner.MAX_SUBFRAMES;

    private CellScanner() {}

    public static Optional<ScanResult> scan(SampleStream stream, CaptureOptions options, Warnings warnings) {
        return io.cazac.receiver.internal.sync.CellScanner.scan(stream, options, warnings);
    }
}
