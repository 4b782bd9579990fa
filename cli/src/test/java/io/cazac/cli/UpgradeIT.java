package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.services.common.Role;
import io.cazac.testing.NeedsInstalled;
import io.cazac.testing.NeedsProgram;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release's {@code replay} reads a pipe, so that each service is replaced at a known point of the run. */
@NeedsProgram("mvn")
@NeedsInstalled(Release.class)
class UpgradeIT {
    /** As docs/operations.md gives it. */
    private static final List<Role> ORDER = List.of(Role.ALLOCATOR, Role.HARQ_ROUTER, Role.DECODER, Role.DEMODULATOR);

    private static final int SUBFRAMES = 1_500;
    private static final int SUBFRAME_BYTES = 1_920 * 2 * Short.BYTES;

    private final List<Child> children = new ArrayList<>();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        children.forEach(Child::close);
    }

    @Test
    void shouldFinishARunOfTheReleaseWhileEveryServiceIsReplaced() throws Exception {
        String release = Release.jar().toString();
        Path capture = folder.resolve("capture");
        Path out = folder.resolve("out");
        start(
                        release,
                        "simulate",
                        "--cell",
                        Fixtures.ROOT.resolve("cell.yaml"),
                        "--subframes",
                        SUBFRAMES,
                        "--antennas=1",
                        "--channel=AWGN",
                        "--out",
                        capture)
                .awaitSuccess();
        TestCapture expected = new TestCapture(capture, folder.resolve("decoded"));
        start(release, expected.command("decode", "--out", expected.decoded())).awaitSuccess();

        try (TestBroker broker = new TestBroker(folder)) {
            String address = "--bootstrap-servers=" + broker.kafka().bootstrapServers();
            Map<Role, Child> old = new EnumMap<>(Role.class);
            ORDER.forEach(role -> old.put(role, start(release, "serve", role, address, "--http-port=0")));
            old.values().forEach(Child::awaitReady);
            Child replay = start(
                    release,
                    "replay",
                    "-",
                    "--datatype=ci16_le",
                    "--sample-rate=1920000",
                    "--first-tti=0",
                    "--cell",
                    capture.resolve("cell.yaml"),
                    "--schedule",
                    capture.resolve("schedule.csv"),
                    address,
                    "--timeout=240",
                    "--out",
                    out);
            try (InputStream samples = Files.newInputStream(capture.resolve("uplink.sigmf-data"));
                    OutputStream pipe = replay.process().getOutputStream()) {
                feed(samples, pipe, 500, old.get(Role.ALLOCATOR), replay);
                for (Role role : ORDER) {
                    Child successor =
                            start(System.getProperty("java.class.path"), "serve", role, address, "--http-port=0");
                    successor.awaitReady();
                    old.get(role).stop();
                    feed(samples, pipe, 200, successor, replay);
                    assertThat(successor.log().contains("took over a run")).isEqualTo(role != Role.DEMODULATOR);
                }
                samples.transferTo(pipe);
            }
            replay.awaitSuccess();

            assertThat(replay.log()).doesNotContain("passed over");
            broker.readUntil(
                    "the results", () -> broker.seen("run", "decisions").size() >= SUBFRAMES);
            for (String topic : List.of("uci", "harq", "decisions")) {
                assertThat(broker.seen("run", topic))
                        .as(topic)
                        .map(StoredRecord::tti)
                        .isEqualTo(LongStream.range(0, SUBFRAMES).boxed().toList());
            }
            assertThat(broker.seen("", "dead-letters")).isEmpty();
            stop();
        }
        assertSameRowsWithinLimits(expected, out);
    }

    /** Today's receiver may decide a row otherwise than the release's, so values are held to the truth. */
    private static void assertSameRowsWithinLimits(TestCapture expected, Path out) throws IOException {
        assertThat(Fixtures.columns(out.resolve("uci.csv"), 3))
                .isEqualTo(Fixtures.columns(expected.decoded().resolve("uci.csv"), 3));
        assertThat(Fixtures.columns(out.resolve("harq.csv"), 4))
                .isEqualTo(Fixtures.columns(expected.decoded().resolve("harq.csv"), 4));
        assertThat(Invocation.of("score", expected.folder().resolve("truth.csv"), out.resolve("uci.csv"))
                        .out())
                .contains("All within limits.");
    }

    /** Sends more subframes, and waits until a service has handled some. */
    private static void feed(InputStream samples, OutputStream pipe, int subframes, Child service, Child replay)
            throws IOException {
        pipe.write(samples.readNBytes(subframes * SUBFRAME_BYTES));
        pipe.flush();
        Child.waitUntil(
                "results",
                () -> service.metric("cazac_subframes_total") >= 100
                        || !replay.process().isAlive());
        assertThat(replay.process().isAlive()).as(replay::log).isTrue();
    }

    private Child start(String classPath, Object... command) {
        Child child = Child.startFrom(classPath, folder, command);
        children.add(child);
        return child;
    }
}
