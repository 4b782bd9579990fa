package io.cazac.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One run of {@code decode --threads 1} on the repeated workload.
 *
 * @param seconds from the first subframe in to the last result out
 */
record DecodeRun(int subframes, double seconds, double peakMegabytes) {
    /** A fixed heap that is touched at once makes resident memory show growth outside it, and a leak inside it fail. */
    static final List<String> SMALL_HEAP = List.of("-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch");

    private static final int RUNS = 3;

    /** Returns the fastest of a few runs. The capture has just been written, so it is read from the page cache. */
    static DecodeRun of(Rig rig, int subframes, List<String> jvmOptions) {
        Path out = rig.scratch().resolve("decoded");
        List<Object> arguments = new ArrayList<>(List.of("decode", "--threads", 1, "--out", out));
        arguments.addAll(rig.busy()
                .repeated(subframes, rig.scratch().resolve("repeated"))
                .arguments());
        double fastest = Double.POSITIVE_INFINITY;
        double peak = 0;
        for (int run = 0; run < RUNS; run++) {
            peak = Math.max(peak, new Cazac(rig.scratch()).run(jvmOptions, arguments));
            fastest = Math.min(fastest, seconds(out.resolve("summary.json")));
        }
        return new DecodeRun(subframes, fastest, peak);
    }

    /** Returns what each further subframe took, which leaves the JIT's warm-up out. */
    double usBeyond(DecodeRun shorter) {
        return 1e6 * (seconds - shorter.seconds) / (subframes - shorter.subframes);
    }

    private static double seconds(Path summary) {
        try {
            return new ObjectMapper()
                    .readTree(summary.toFile())
                    .at("/speed/seconds")
                    .asDouble();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
