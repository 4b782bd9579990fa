package io.cazac.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What every table is measured with.
 *
 * @param given the capture that the user named, if any
 * @param scratch a folder that is deleted afterwards
 * @param subframes the length of the longest capture that is written there
 */
record Rig(@Nullable Path given, Stopwatch stopwatch, Path scratch, int subframes) {
    private static final Path REFERENCE = Path.of("..", "shared", "captures");

    /** Returns the work of the targets: 20 MHz, two antennas and 200 UEs. */
    Workload busy() {
        return given != null ? new Workload(given) : reference("busy-20mhz", 100, 200);
    }

    /** Returns the work of the latency target: 5 MHz on two antennas. */
    Workload urban() {
        return reference("urban-5mhz", 25, 30);
    }

    /** Simulates a cell on two antennas, in which each subframe has an assignment for 12 % of the UEs. */
    Workload simulated(int bandwidthRbs, int ues) {
        Path folder = scratch.resolve("simulated-" + bandwidthRbs + "-rbs-" + ues + "-ues");
        Path cell = scratch.resolve("planned.yaml");
        if (!Files.exists(folder)) {
            var cazac = new Cazac(scratch);
            cazac.run(
                    "plan --cell-id 408 --sr-period 10 --cqi-period 20 --srs-period 20",
                    "--bandwidth",
                    bandwidthRbs,
                    "--ues",
                    ues,
                    "--out",
                    cell);
            cazac.run(
                    "simulate --seed 1 --antennas 2",
                    "--subframes",
                    Subframes.COUNT,
                    "--assignments",
                    ues * 12 / 100,
                    "--cell",
                    cell,
                    "--out",
                    folder);
        }
        return new Workload(folder);
    }

    private Workload reference(String name, int bandwidthRbs, int ues) {
        Path folder = REFERENCE.resolve(name);
        return Files.isDirectory(folder) ? new Workload(folder) : simulated(bandwidthRbs, ues);
    }
}
