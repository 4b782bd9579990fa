package io.cazac.cli;

import static io.cazac.cli.Fixtures.SAVED_AT_TTI;
import static io.cazac.cli.Fixtures.SUBFRAMES;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.schemas.Checkpoint;
import io.cazac.schemas.Topics;
import io.cazac.services.common.Role;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has a release's own commands write a format version's fixtures. It runs only when named: see compatibility/formats. */
class FixtureWriter {
    private final String release = System.getProperty("cazac.release");
    private final Fixtures fixtures = new Fixtures(Integer.getInteger("cazac.format"));

    @TempDir
    private Path folder;

    @Test
    void write() throws Exception {
        Files.createDirectory(fixtures.file(""));
        Path cell = Fixtures.ROOT.resolve("cell.yaml");
        start(
                        "simulate",
                        "--cell",
                        cell,
                        "--subframes",
                        SUBFRAMES,
                        "--seed",
                        1,
                        "--snr-db",
                        20,
                        "--nacks",
                        0.6,
                        "--rank-changes",
                        0.7,
                        "--out",
                        fixtures.file("capture"))
                .awaitSuccess();
        try (TestBroker broker = new TestBroker(folder)) {
            String address = "--bootstrap-servers=" + broker.kafka().bootstrapServers();
            List<Child> services = Role.SERVED.stream()
                    .map(role -> start("serve", role, address, "--http-port", 0))
                    .toList();
            try {
                services.forEach(Child::awaitReady);
                record(
                        broker,
                        "replay",
                        fixtures.capture()
                                .command("replay", address, "--run-name=replay", "--out", fixtures.file("results")));
                // A megabyte, which nothing reads back.
                Files.delete(fixtures.file("results/report.html"));
                Path summary = fixtures.file("results/summary.json");
                Files.writeString(summary, Files.readString(summary).replace(fixtures.file("") + "/", ""));
                record(
                        broker,
                        "loop",
                        "loop",
                        Fixtures.ROOT.resolve("loop.yaml"),
                        address,
                        "--run-name=loop",
                        "--split=7.2",
                        "--out",
                        folder.resolve("loop"));
                broker.send(List.of(new StoredRecord(Topics.GRID.name(), "bad/7", Map.of(), new byte[] {-1, -1})));
                broker.readUntil(
                        "a dead letter",
                        () -> !broker.seen("bad", Topics.DEAD_LETTERS).isEmpty());
                fixtures.write("dead-letters", broker.seen("bad", Topics.DEAD_LETTERS));
            } finally {
                services.forEach(Child::close);
            }
        }
    }

    /** Runs a command, then sends its inputs again up to the middle, so that the services save the state there. */
    private void record(TestBroker broker, String run, Object... command) throws Exception {
        try (Child ingest = start(command)) {
            broker.readUntil("the run's end", () -> !ingest.process().isAlive());
            ingest.awaitSuccess();
        }
        List<StoredRecord> records = broker.seen(run + "-").stream()
                .filter(record -> Topics.named(record.topic()).isPresent())
                .map(record -> record.inRun(run))
                .sorted(Comparator.comparing(StoredRecord::topic))
                .toList();
        List<StoredRecord> inputs =
                records.stream().filter(FixtureWriter::isSentBeforeSaving).toList();
        StoredRecord oneAntenna = records.stream()
                .filter(record -> record.topic().equals(Topics.GRID.name()) && record.tti() == SAVED_AT_TTI)
                .findFirst()
                .orElseThrow();
        broker.send(Stream.concat(Stream.of(oneAntenna), inputs.stream()).toList());
        broker.readUntil(
                "the state",
                () -> broker.seen(run + "/", Fixtures.changelog(Role.ALLOCATOR)).stream()
                        .anyMatch(entry -> !entry.key().contains(" ")
                                && Checkpoint.CODEC.decode(entry.value()).nextTti() == SAVED_AT_TTI));

        Map<String, StoredRecord> state = new TreeMap<>();
        broker.seen(run + "/").stream()
                .filter(entry -> entry.topic().endsWith("-changelog"))
                .forEach(entry -> state.put(entry.topic() + " " + entry.key(), entry));
        state.values().removeIf(entry -> entry.value() == null);
        assertThat(state).isNotEmpty();
        List<StoredRecord> kept = new ArrayList<>(state.values());
        records.stream().filter(record -> isKept(run, record)).forEach(kept::add);
        fixtures.write(run, kept);
    }

    private static boolean isSentBeforeSaving(StoredRecord record) {
        return switch (record.topic()) {
            case "plan", "ue-events" -> record.tti() <= SAVED_AT_TTI + 1;
            case "grid" -> record.tti() < SAVED_AT_TTI;
            default -> false;
        };
    }

    /** Frames are bulky, so only those that the tests need are kept. */
    private static boolean isKept(String run, StoredRecord record) {
        return switch (record.topic()) {
            case "iq" -> record.tti() == 0;
            case "grid" -> run.equals("replay") && record.tti() >= SAVED_AT_TTI;
            default -> true;
        };
    }

    private Child start(Object... command) {
        return Child.startFrom(release, folder, command);
    }
}
