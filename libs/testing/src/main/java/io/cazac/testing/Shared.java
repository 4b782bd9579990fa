package io.cazac.testing;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The reference data in {@code ../shared}, beside the checkout. A test that asks for it without {@link
 * NeedsReferenceData} fails, even where the data is present.
 */
public final class Shared {
    private Shared() {}

    /** Returns a file or folder of the reference data, such as {@code spec/tables/rm20.csv}. */
    public static Path path(String relative) {
        return Declaration.granted("@NeedsReferenceData", declared -> Optional.ofNullable(declared.referenceData()))
                .resolve(relative);
    }

    /** Returns the folder of a reference capture, such as {@code small-cell}. */
    public static Path capture(String name) {
        return path("captures").resolve(name);
    }
}
