package io.cazac.cli;

import io.cazac.simulator.score.Score;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cazac score}. */
@Command(
        name = "score",
        description = {
            "Compares a receiver's results with what was sent.",
            "Exits with 1 if an error rate is over its limit."
        },
        footer = "  cazac score capture/truth.csv results/uci.csv")
final class ScoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "TRUTH", description = "What was sent: the truth.csv of simulate or loop.")
    private Path truth;

    @Parameters(index = "1", paramLabel = "RESULTS", description = "What was heard: a uci.csv.")
    private Path results;

    @Override
    public Integer call() {
        Score score = Score.of(truth, results);
        spec.commandLine().getOut().println(score);
        return score.overLimit().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
