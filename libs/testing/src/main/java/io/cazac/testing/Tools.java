package io.cazac.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Programs that some tests need. */
public final class Tools {
    private Tools() {}

    /** Returns the first of these programs that is on the {@code PATH}. It fails a test without {@link NeedsProgram}. */
    public static Path require(String... names) {
        return Declaration.granted(
                "@NeedsProgram for " + String.join(" or ", names),
                declared -> Arrays.stream(names)
                        .filter(declared.programs()::contains)
                        .flatMap(name -> find(name).stream())
                        .findFirst());
    }

    /** Looks on the {@code PATH}, for a {@link NeedsInstalled.Probe}. */
    public static Optional<Path> find(String name) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }
}
