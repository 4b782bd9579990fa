package io.cazac.cli.run;

import io.cazac.services.ingest.Traffic;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished run.
 *
 * @param elapsed from the first subframe in to the last result out, so without start-up
 * @param cpu this whole process's time over that span, with any embedded broker's
 * @param traffic null for a run with no broker
 */
public record RunSummary(
        RunInfo info,
        Counts counts,
        List<String> warnings,
        Duration elapsed,
        Duration cpu,
        @Nullable Traffic traffic) {
    public double seconds() {
        return Math.max(1, elapsed.toNanos()) / 1e9;
    }

    public double timesRealTime() {
        return counts.subframes() / 1e3 / seconds();
    }
}
