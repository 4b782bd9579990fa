package io.cazac.bench;

import io.cazac.bench.kafka.KafkaBench;
import io.cazac.cli.embedded.ScratchFolder;
import io.cazac.phy.internal.simd.Simd;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The entry point of {@code bench/run}. */
@Command(name = "bench/run", description = "Prints the tables of docs/performance.md.", mixinStandardHelpOptions = true)
public final class Bench implements Runnable {
    /** A run through Kafka takes longer for each subframe, and is repeated more often. */
    private static final double KAFKA_SHARE = 0.4;

    private static final int KAFKA_ROUNDS = 3;

    /** The tables, in the order in which they are printed. */
    enum Part {
        THREAD,
        PROCESS,
        SCALING,
        KERNELS,
        PUSCH,
        KAFKA,
        LATENCY,
        COMPRESSION
    }

    @Parameters(paramLabel = "TABLE", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private List<Part> parts = List.of(Part.values());

    @Option(
            names = "--capture",
            paramLabel = "DIR",
            description = "A capture folder (default: ../shared/captures/busy-20mhz, or a simulated cell like it).")
    private @Nullable Path capture;

    @Option(
            names = "--subframes",
            paramLabel = "N",
            description = "The length of the longest capture (default: 20000, 5 GB).")
    private int subframes = 20_000;

    @Option(names = "--warm-up-ms", paramLabel = "MS", description = "CPU time before each timing (default: 4000).")
    private int warmUpMs = 4000;

    @Spec
    private CommandSpec spec;

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr().println("bench: " + Objects.requireNonNullElse(failure.getMessage(), failure));
                    return CommandLine.ExitCode.SOFTWARE;
                });
    }

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        var stopwatch = new Stopwatch(new Fftw(), Duration.ofMillis(warmUpMs));
        try (ScratchFolder scratch = ScratchFolder.create()) {
            var rig = new Rig(capture, stopwatch, scratch.path(), subframes);
            out.println("Java " + Runtime.version() + ", " + Simd.description() + ", "
                    + Runtime.getRuntime().availableProcessors() + " cores. One FFTW unit is "
                    + Table.number(stopwatch.unitUs(), 1) + " us. The work is "
                    + rig.busy().folder().getFileName() + ".\n");
            parts.forEach(part -> print(part, rig, out));
        }
    }

    private static void print(Part part, Rig rig, PrintWriter out) {
        var kafka = new KafkaBench(out, rig.scratch(), (int) (KAFKA_SHARE * rig.subframes()), KAFKA_ROUNDS);
        switch (part) {
            case THREAD -> out.println(ThreadTable.inProcess(rig));
            case PROCESS -> out.println(ThreadTable.asProcess(rig));
            case SCALING -> out.println(ScalingTable.measure(rig));
            case KERNELS -> out.println(KernelTable.measure());
            case PUSCH -> out.println(ThreadTable.pusch(rig));
            case KAFKA -> kafka.throughput(rig.busy(), rig.stopwatch().unitUs());
            case LATENCY -> kafka.latency(rig.urban());
            case COMPRESSION -> kafka.compression(rig.busy());
        }
        out.flush();
    }
}
