package io.cazac.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.cazac.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A capture folder, and what {@code decode} makes of it outside any container. */
record Capture(Path folder, Path decoded) {
    static final int SIMULATED_SUBFRAMES = 1_000;
    static final List<String> RESULTS = List.of("uci.csv", "harq.csv");

    private static Capture simulated;

    static Capture of(Path folder) {
        Path decoded = Scratch.folder();
        Release.cazac().run(arguments("decode", folder.toString(), decoded.toString()));
        return new Capture(folder, decoded);
    }

    /** Returns two antennas of a fading cell, which needs no reference data. */
    static synchronized Capture simulated() {
        if (simulated == null) {
            Path cell = Checkout.root().resolve("deploy/src/test/resources/cell.yaml");
            Path folder = Scratch.folder().resolve("capture");
            Release.cazac()
                    .with("simulate", "--cell", cell, "--out", folder, "--subframes", SIMULATED_SUBFRAMES)
                    .run("--seed=1", "--antennas=2", "--channel=EVA70", "--snr-db=3");
            simulated = of(folder);
        }
        return simulated;
    }

    /** Returns the command line that takes a capture folder, wherever it is mounted, to its results. */
    static Object[] arguments(String command, String folder, String out, String... more) {
        Stream<String> usual = Stream.of(
                command,
                folder + "/uplink.sigmf-meta",
                "--cell=" + folder + "/cell.yaml",
                "--schedule=" + folder + "/schedule.csv",
                "--out=" + out);
        return Stream.concat(usual, Stream.of(more)).toArray();
    }

    void assertDecodedAlike(Path results) {
        for (String name : RESULTS) {
            assertThat(contentOf(decoded.resolve(name).toFile())).contains(",A,");
            assertThat(results.resolve(name)).hasSameBinaryContentAs(decoded.resolve(name));
        }
    }
}
