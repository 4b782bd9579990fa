package io.cazac.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.NeedsInstalled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The release archive, as one who has no checkout meets it. */
class ReleaseIT {
    private static final String OTHER_JAVA = System.getenv("OTHER_JAVA_HOME");

    @Test
    void runsThroughALinkOnThePath() throws IOException {
        Path link = Files.createSymbolicLink(
                Scratch.folder().resolve("cazac"), Release.home().resolve("bin/cazac"));

        assertThat(Command.of(link).run("--version")).startsWith("cazac " + Release.VERSION);
    }

    @Test
    void holdsNoLibraryForTests() {
        assertThat(Release.home().resolve("lib").toFile().list())
                .isNotEmpty()
                .noneMatch(jar -> jar.matches("(junit|assertj|cazac-testing).*"));
    }

    @Test
    void runsTheDemo() {
        Path out = Scratch.folder();

        Command.Outcome demo = Release.cazac().attempt("demo", "--out", out);

        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.err()).doesNotContain("WARNING");
        assertThat(out).isDirectoryRecursivelyContaining("glob:**/uci.csv");
    }

    @Test
    @NeedsInstalled(OtherJava.class)
    void replaysOnAnotherJavaWhatThisOneDecodes() {
        Capture capture = Capture.simulated();
        Path out = Scratch.folder();

        Command.Outcome replay = Release.cazac()
                .setting("JAVA_HOME", OTHER_JAVA)
                .attempt(Capture.arguments("replay", capture.folder().toString(), out.toString()));

        assertThat(replay.status()).as(replay.err()).isZero();
        assertThat(replay.err()).doesNotContain("WARNING");
        capture.assertDecodedAlike(out);
    }

    record OtherJava() implements NeedsInstalled.Probe {
        @Override
        public Optional<String> missing() {
            return OTHER_JAVA != null ? Optional.empty() : Optional.of("a second Java, in OTHER_JAVA_HOME");
        }
    }
}
