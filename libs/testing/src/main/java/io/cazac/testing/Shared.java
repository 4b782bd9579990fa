package io.cazac.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** The reference data in {@code ../shared}, beside the checkout. A test that asks for it where it is absent is skipped. */
public final class Shared {
    private Shared() {}

    /** Returns a file or folder of the reference data, such as {@code spec/tables/rm20.csv}. */
    public static Path path(String relative) {
        Path shared = Checkout.root().resolveSibling("shared");
        if (!Files.isDirectory(shared.resolve("captures"))) {
            String notice = "Skipped: the reference data is not in " + shared;
            System.err.println(notice);
            abort(notice);
        }
        return shared.resolve(relative);
    }

    /** Returns the folder of a reference capture, such as {@code small-cell}. */
    public static Path capture(String name) {
        return path("captures").resolve(name);
    }
}
