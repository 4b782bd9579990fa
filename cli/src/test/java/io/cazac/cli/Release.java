package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.Checkout;
import io.cazac.testing.NeedsInstalled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Release 0.1.0, built from the repository's history. As a probe, it looks for the commit. */
final class Release implements NeedsInstalled.Probe {
    private static final String COMMIT = "1d14e5d";

    @Override
    public Optional<String> missing() {
        try {
            Process git = new ProcessBuilder("git", "cat-file", "-e", COMMIT + "^{commit}")
                    .directory(Checkout.root().toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return git.onExit().join().exitValue() == 0
                    ? Optional.empty()
                    : Optional.of("commit " + COMMIT + " in the repository's history");
        } catch (IOException noProgram) {
            return Optional.of("git");
        }
    }

    /** Returns the release's {@code cazac.jar}, which is built once and kept under {@code target}. */
    static Path jar() throws IOException, InterruptedException {
        Path home = Checkout.root().resolve("cli/target/release-" + COMMIT);
        Path built = home.resolve("built");
        if (!Files.exists(built)) {
            Path log = Files.createDirectories(home).resolve("build.log");
            run(
                    Checkout.root(),
                    log,
                    "git",
                    "archive",
                    "--format=zip",
                    "--output=" + home.resolve("source.zip"),
                    COMMIT);
            run(home, log, Child.jdkTool("jar"), "xf", "source.zip");
            String repository = "-Dmaven.repo.local=" + System.getProperty("localRepository");
            run(
                    home,
                    log,
                    "mvn",
                    "-B",
                    "-q",
                    repository,
                    "-Pquick",
                    "-Dmaven.test.skip",
                    "-Dassembly.skipAssembly",
                    "-pl",
                    "cli",
                    "-am",
                    "package");
            Files.createFile(built);
        }
        return home.resolve("cli/target/cazac.jar");
    }

    private static void run(Path folder, Path log, String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertThat(process.waitFor()).as(Files.readString(log)).isZero();
    }
}
