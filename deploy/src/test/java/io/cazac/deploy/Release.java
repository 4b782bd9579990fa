package io.cazac.deploy;

import io.cazac.testing.Checkout;
import java.nio.file.Path;

/** The archive of this build, unpacked outside the checkout. */
final class Release {
    static final String VERSION = System.getProperty("cazac.version");
    static final Path ARCHIVE = Checkout.root().resolve("cli/target/cazac-" + VERSION + ".tar.gz");

    /** Halves the CPU that a short run takes. The scalar kernels that it selects give the same results. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private static Path home;

    private Release() {}

    static synchronized Path home() {
        if (home == null) {
            Path folder = Scratch.folder();
            Command.of("tar").run("-xzf", ARCHIVE, "-C", folder);
            home = folder.resolve("cazac-" + VERSION);
        }
        return home;
    }

    static Command cazac() {
        return Command.of(home().resolve("bin/cazac"));
    }
}
