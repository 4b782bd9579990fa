package io.cazac.cli;

import io.cazac.capture.io.OutputFolder;
import io.cazac.simulator.chart.Chart;
import io.cazac.simulator.conformance.ConformanceReport;
import io.cazac.simulator.conformance.Method;
import io.cazac.simulator.conformance.Outcome;
import io.cazac.simulator.conformance.Requirement;
import io.cazac.simulator.conformance.Requirements;
import io.cazac.simulator.conformance.Sweep;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cazac conformance}. */
@Command(
        name = "conformance",
        description = {
            "Measures the receiver against the PUCCH requirements of TS 36.104.",
            "Prints the SNR at which each test is met and its margin, and draws the curves. Exits with 1 if one fails."
        },
        footer = {"  cazac conformance", "  cazac conformance 1a-2rx-10MHz 2-dtx-ETU70 --trials 50000"})
final class ConformanceCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "TESTS",
            description = "Words of the tests' names, joined by hyphens: 1a-4rx runs those with both. Default: all.")
    private List<String> patterns = List.of();

    @Option(names = "--list", description = "Print the tests' names, and run none.")
    private boolean list;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the tables and the curves go. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("out", "conformance");

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Transmissions at each SNR next to the limit, 1000 or more. Default: ${DEFAULT-VALUE}.")
    private int trials = Method.DEFAULT_TRIALS;

    @Option(names = "--seed", paramLabel = "S", description = "Fixes every result. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--continuous-fading",
            description = "Let fades run on between trials. The intervals are then too narrow on slow channels.")
    private boolean continuousFading;

    @Option(names = "--through-samples", description = "Go through 16-bit samples and the demodulator. Slower.")
    private boolean throughSamples;

    @Option(names = "--threads", paramLabel = "N", description = "Tests run at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() throws IOException {
        PrintWriter console = spec.commandLine().getOut();
        List<Requirement> requirements = Flags.checked(() -> Requirements.matching(patterns));
        Method method = Flags.checked(() -> new Method(trials, seed, continuousFading, throughSamples));
        Flags.within("--threads", threads, 1, 256);
        if (list) {
            requirements.forEach(requirement -> console.println(requirement.name()));
            return ExitCode.OK;
        }
        try (OutputFolder folder = OutputFolder.open(out)) {
            console.println(ConformanceReport.HEADING);
            List<Outcome> outcomes = Sweep.runAll(
                    requirements, method, threads, outcome -> console.println(ConformanceReport.line(outcome)));
            ConformanceReport report = new ConformanceReport(outcomes);
            console.println();
            report.summary().forEach(console::println);
            folder.write("conformance.md", report.markdown(method));
            folder.write("conformance.csv", report.resultsCsv());
            folder.write("curves.csv", report.curvesCsv());
            for (Map.Entry<String, Chart> chart : report.charts().entrySet()) {
                chart.getValue().write(folder.file(chart.getKey() + ".png"));
            }
            folder.commit();
            console.println("The tables and the curves are in " + out + ".");
            return outcomes.stream().allMatch(Outcome::passes) ? ExitCode.OK : ExitCode.SOFTWARE;
        }
    }
}
