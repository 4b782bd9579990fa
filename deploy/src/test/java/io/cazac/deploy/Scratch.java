package io.cazac.deploy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Files outside the checkout that last as long as the JVM, since all the tests share the costly ones. */
final class Scratch {
    private static final Path ROOT = create();
    private static final AtomicInteger COUNT = new AtomicInteger();

    private Scratch() {}

    /** Returns a new folder. */
    static Path folder() {
        try {
            return Files.createDirectory(ROOT.resolve("folder-" + COUNT.incrementAndGet()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Path file(String content) {
        try {
            return Files.writeString(folder().resolve("file"), content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Path create() {
        try {
            Path root = Files.createTempDirectory("cazac-deploy-test");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(root)));
            return root;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void delete(Path root) {
        try (Stream<Path> files = Files.walk(root)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
