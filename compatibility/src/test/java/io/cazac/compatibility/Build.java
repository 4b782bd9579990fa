package io.cazac.compatibility;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts the packaged jar of a checkout, today's or a release's, in a JVM of its own that works in {@code folder}. */
record Build(Path checkout, Path folder, List<String> jvmOptions) {
    static final Duration TIMEOUT = Duration.ofMinutes(5);

    /** Short runs end sooner without the optimising compiler. */
    Build(Path checkout, Path folder) {
        this(checkout, folder, List.of("-XX:TieredStopAtLevel=1"));
    }

    /** Runs a command to its end. Spaces separate the arguments, so files are named relative to the folder. */
    void run(String command) throws IOException, InterruptedException {
        finish(start(command));
    }

    Child start(String command) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-jar", jar()));
        arguments.addAll(List.of(command.split(" ")));
        return java(arguments);
    }

    /** Runs one of this module's classes against the jar, and returns the lines that it prints. */
    List<String> run(Class<?> main) throws IOException, InterruptedException, URISyntaxException {
        Path classes =
                Path.of(main.getProtectionDomain().getCodeSource().getLocation().toURI());
        return finish(java(List.of(
                "--add-modules=jdk.incubator.vector", "-cp", jar() + File.pathSeparator + classes, main.getName())));
    }

    private String jar() {
        return checkout.resolve("cli/target/cazac.jar").toAbsolutePath().toString();
    }

    private Child java(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:+UseSerialGC");
        command.addAll(jvmOptions);
        command.addAll(arguments);
        Path out = Files.createTempFile(folder, "out", ".log");
        Path err = Files.createTempFile(folder, "err", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("CAZAC_"));
        return new Child(builder.start(), String.join(" ", arguments), out, err);
    }

    private static List<String> finish(Child child) throws IOException, InterruptedException {
        try (child) {
            if (!child.process().waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                    || child.process().exitValue() != 0) {
                throw child.failure();
            }
            return Files.readAllLines(child.out());
        }
    }

    /** A running JVM, which is killed on closing. */
    record Child(Process process, String command, Path out, Path err) implements AutoCloseable {
        IOException failure() throws IOException {
            return new IOException(command + " failed or timed out:\n" + Files.readString(out) + Files.readString(err));
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }
}
