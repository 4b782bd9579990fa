package io.cazac.cli;

import io.cazac.capture.io.OutputFolder;
import io.cazac.simulator.conformance.Method;
import io.cazac.simulator.conformance.Suite;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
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
            "Measures the receiver against the PUCCH, PUSCH and PRACH requirements of TS 36.104.",
            "Prints the margin of each test, and draws the PUCCH's curves. Exits with 1 if one fails."
        },
        footer = {
            "  cazac conformance",
            "  cazac conformance 1a-2rx-10MHz 2-dtx-ETU70 --trials 50000",
            "  cazac conformance 8.2.1-2rx 8.2.4"
        })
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
            description =
                    "Transmissions at each SNR next to the limit, 1000 or more; a PRACH test takes a tenth, and a PUSCH test up to that,"
                            + " or half for its ACK. Default: ${DEFAULT-VALUE}.")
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
        List<String> names = Flags.checked(() -> Suite.select(patterns));
        Method method = Flags.checked(() -> new Method(trials, seed, continuousFading, throughSamples));
        Flags.within("--threads", threads, 1, 256);
        if (list) {
            names.forEach(console::println);
            return ExitCode.OK;
        }
        try (OutputFolder folder = OutputFolder.open(out)) {
            boolean passes = true;
            for (Suite suite : Suite.all()) {
                if (suite.names().stream().anyMatch(names::contains)) {
                    passes &= suite.run(names, method, threads, console::println, new SuiteFiles(folder));
                    console.println();
                }
            }
            folder.commit();
            console.println("The tables and the curves are in " + out + ".");
            return passes ? ExitCode.OK : ExitCode.SOFTWARE;
        }
    }

    private record SuiteFiles(OutputFolder folder) implements Suite.Output {
        @Override
        public void write(String name, String text) {
            folder.write(name, text);
        }

        @Override
        public Path file(String name) {
            return folder.file(name);
        }
    }
}
