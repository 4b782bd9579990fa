package io.cazac.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a command of {@code cazac} as a process of its own, with this JVM and its options. */
final class Cazac {
    private static final int POLL_MS = 20;

    private final Path log;

    Cazac(Path scratch) {
        this.log = scratch.resolve("cazac.log");
    }

    /** Runs a command that starts with some words, which are split at spaces. */
    void run(String words, Object... arguments) {
        run(
                List.of(),
                Stream.concat(Stream.of(words.split(" ")), Stream.of(arguments)).toList());
    }

    /** Returns its peak resident memory in MB, or NaN where the system does not tell. */
    double run(List<String> jvmOptions, List<?> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), "io.cazac.cli.Main"));
        arguments.forEach(argument -> command.add(argument.toString()));
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            double peak = awaitPeak(process);
            if (process.exitValue() != 0) {
                throw new IllegalStateException("cazac " + arguments.get(0) + " failed: " + Files.readString(log));
            }
            return peak;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static double awaitPeak(Process process) {
        double peak = Double.NaN;
        try {
            while (!process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
                peak = peakMegabytes(process.pid(), peak);
            }
            return peak;
        } catch (InterruptedException stopped) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", stopped);
        }
    }

    private static double peakMegabytes(long pid, double known) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", Long.toString(pid), "status"))) {
            return lines.filter(line -> line.startsWith("VmHWM:"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .findFirst()
                    .orElse(known);
        } catch (IOException | UncheckedIOException goneOrNotLinux) {
            return known;
        }
    }
}
