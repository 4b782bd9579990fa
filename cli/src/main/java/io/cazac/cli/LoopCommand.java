package io.cazac.cli;

import io.cazac.capture.Warnings;
import io.cazac.capture.io.OutputFolder;
import io.cazac.cli.run.Job;
import io.cazac.cli.run.RunInfo;
import io.cazac.cli.run.RunOutput;
import io.cazac.cli.run.SummaryText;
import io.cazac.cli.run.WarningLog;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.config.CellTimeline;
import io.cazac.simulator.loop.LoopScenario;
import io.cazac.simulator.loop.LoopTally;
import io.cazac.simulator.loop.TruthFiles;
import io.cazac.simulator.score.Score;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cazac loop}. */
@Command(
        name = "loop",
        description = {
            "Runs simulated UEs and all the services in a closed loop, through Kafka.",
            "The UEs obey the allocator. Time is virtual, so a seed gives the same files on any machine."
        },
        footer = {
            "  cazac loop examples/loop.yaml --out results",
            "  cazac loop examples/loop.yaml --blind-grants --out blind"
        })
final class LoopCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "The cell, and the UEs that come and go: a YAML file.")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("out", "loop");

    @Option(names = "--seed", paramLabel = "S", description = "Use this seed in place of the scenario's.")
    private @Nullable Long seed;

    @Option(names = "--blind-grants", description = "Grant RBs without regard to the soundings, for comparison.")
    private boolean blindGrants;

    @Mixin
    private Replay replay;

    @Override
    public void run() {
        replay.checkFlags();
        replay.waitForNoCommit();
        LoopScenario scenario = scenario();
        PrintWriter console = spec.commandLine().getOut();
        WarningLog warnings = new WarningLog(spec.commandLine().getErr());
        Score score = new Score();
        LoopTally tally = new LoopTally();
        try (OutputFolder folder = OutputFolder.open(out);
                Job job = Job.withoutPuschTable(describe(scenario), folder, warnings)) {
            console.println("Closing the loop: " + scenario);
            TruthFiles truth = new TruthFiles(folder);
            LoopFeed feed = new LoopFeed(scenario, (sent, heard) -> {
                truth.write(sent, heard.pusch());
                tally.add(sent, heard.pusch());
                score.add(sent.uplink().truth(), heard.uci());
            });
            job.add(feed);
            job.add(new Refusals(file, warnings));
            SummaryText.print(replay.run(feed, job), console);
        }
        console.format("%n%s%n%n%s%nThe results are in %s%n", score, tally, out);
    }

    private LoopScenario scenario() {
        LoopScenario written = LoopScenario.read(file);
        LoopScenario seeded = seed == null ? written : written.withSeed(seed);
        return blindGrants ? seeded.withBlindGrants() : seeded;
    }

    private RunInfo describe(LoopScenario scenario) {
        return new RunInfo(
                file.toString(),
                "A closed loop: " + scenario,
                CellTimeline.of(scenario.cell()),
                scenario.antennas(),
                0,
                OptionalLong.of(scenario.subframes()),
                true);
    }

    /** Warns of the UEs for which the cell had no room. */
    private static final class Refusals implements RunOutput {
        private final Path file;
        private final Warnings warnings;
        private final SortedSet<Integer> rntis = new TreeSet<>();

        Refusals(Path file, Warnings warnings) {
            this.file = file;
            this.warnings = warnings;
        }

        @Override
        public void decided(Decisions decisions) {
            rntis.addAll(decisions.refused());
        }

        @Override
        public void review() {
            if (!rntis.isEmpty()) {
                warnings.warn(file + ": the cell had no room for " + rntis.size() + " of the UEs, from rnti "
                        + rntis.first() + " on; give them longer periods, or the cell more RBs");
            }
        }
    }
}
