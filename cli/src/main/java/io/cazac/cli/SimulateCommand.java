package io.cazac.cli;

import io.cazac.capture.CellFile;
import io.cazac.cli.run.Progress;
import io.cazac.cli.run.WarningLog;
import io.cazac.mac.config.CellTimeline;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedCapture;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cazac simulate}. */
@Command(
        name = "simulate",
        description = {
            "Simulates a cell's uplink, and writes a capture with known answers.",
            "The folder gets a SigMF recording, cell.yaml, schedule.csv and truth.csv, and with grants pusch-truth.csv."
        },
        footer = {
            "  cazac simulate --cell cell.yaml --subframes 1000 --seed 1 --out capture",
            "  cazac simulate --cell cell.yaml --out capture --antennas 4 --channel EVA70 --snr-db 0",
            "  cazac simulate --cell cell.yaml --out capture --pusch-load 0.8 --mcs 5-16 --snr-db 20"
        })
final class SimulateCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--cell", paramLabel = "FILE", required = true, description = "The cell and its UEs: cell.yaml.")
    private Path cellFile;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the capture.")
    private Path out;

    @Option(names = "--subframes", paramLabel = "N", description = "Its length in ms. Default: ${DEFAULT-VALUE}.")
    private int subframes = 1000;

    @Mixin
    private ScenarioOptions options;

    @Override
    public void run() {
        Flags.within("--subframes", subframes, 1, Scenario.MAX_SUBFRAMES);
        Scenario scenario = options.scenario();
        CellTimeline timeline = CellFile.readTimeline(
                cellFile, new WarningLog(spec.commandLine().getErr()));
        SimulatedCapture capture;
        try (Progress progress = new Progress(OptionalLong.of(subframes))) {
            capture = SimulatedCapture.write(out, timeline, scenario, subframes, truth -> progress.step());
        }
        spec.commandLine()
                .getOut()
                .format(
                        Locale.ROOT,
                        "Simulated %,d ms of cell %d: %s%nThe recording is %s%n",
                        subframes,
                        timeline.common().carrier().cellId(),
                        scenario,
                        capture.recording());
    }
}
