package io.cazac.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Programs that some tests need. Without one, such a test is skipped, or fails if {@code CAZAC_REQUIRE_TOOLS} is set. */
public final class Tools {
    private Tools() {}

    /** Returns the first of these programs that is on the {@code PATH}, or ends the test. */
    public static Path require(String... names) {
        return Arrays.stream(names)
                .flatMap(name -> find(name).stream())
                .findFirst()
                .orElseGet(() -> missing(String.join(" or ", names)));
    }

    public static Optional<Path> find(String name) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** Ends the test for want of something. It never returns. */
    @SuppressWarnings("TypeParameterUnusedInFormals")
    public static <T> T missing(String what) {
        if (System.getenv("CAZAC_REQUIRE_TOOLS") != null) {
            throw new AssertionError("CAZAC_REQUIRE_TOOLS is set, and this test needs " + what);
        }
        String notice = "Skipped: this test needs " + what;
        System.err.println(notice);
        return abort(notice);
    }
}
