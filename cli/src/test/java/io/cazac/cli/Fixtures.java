package io.cazac.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.schemas.Topic;
import io.cazac.services.common.Role;
import io.cazac.testing.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the release of one format version stored. compatibility/formats/README.md lists the files. */
record Fixtures(int version) {
    static final Path ROOT = Checkout.root().resolve("compatibility/formats");

    /** Both runs start at TTI 0. */
    static final int SUBFRAMES = 24;

    /** The state was saved with every earlier subframe done. */
    static final int SAVED_AT_TTI = 16;

    private static final ObjectMapper JSON = new ObjectMapper();

    static List<Fixtures> all() throws IOException {
        try (Stream<Path> files = Files.list(ROOT)) {
            return files.filter(Files::isDirectory)
                    .map(folder ->
                            new Fixtures(Integer.parseInt(folder.getFileName().toString())))
                    .toList();
        }
    }

    static String changelog(Role role) {
        return role.groupId() + "-runs-changelog";
    }

    /** Returns the first columns of each row of a table. */
    static List<List<String>> columns(Path table, int count) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .map(row -> List.of(row.split(",", -1)).subList(0, count))
                .toList();
    }

    /** Returns results as the first four columns of uci.csv. */
    static List<List<String>> rows(List<SubframeUci> subframes) {
        return subframes.stream()
                .flatMap(subframe -> subframe.results().stream()
                        .map(uci -> List.of(
                                String.valueOf(subframe.tti()),
                                String.valueOf(uci.rnti()),
                                uci.kind().text(),
                                uci.value().text())))
                .toList();
    }

    Path file(String name) {
        return ROOT.resolve(version + "/" + name);
    }

    TestCapture capture() {
        return new TestCapture(file("capture"), file("results"));
    }

    List<StoredRecord> records(String run) {
        try {
            return JSON.readerFor(StoredRecord.class)
                    .<StoredRecord>readValues(Files.readAllBytes(file(run + ".jsonl")))
                    .readAll();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<StoredRecord> records(String run, String topic) {
        return records(run).stream()
                .filter(record -> record.topic().equals(topic))
                .toList();
    }

    <T> List<T> values(String run, Topic<T> topic) {
        return records(run, topic.name()).stream()
                .map(record -> topic.codec().decode(record.value()))
                .toList();
    }

    /** Returns a topic's values from the subframe at which the state was saved. */
    <T> List<T> valuesAfterSaving(String run, Topic<T> topic) {
        return values(run, topic).stream()
                .filter(value -> topic.tti().applyAsLong(value) >= SAVED_AT_TTI)
                .toList();
    }

    void write(String run, List<StoredRecord> records) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (StoredRecord record : records) {
            lines.append(JSON.writeValueAsString(record)).append('\n');
        }
        Files.writeString(file(run + ".jsonl"), lines);
    }
}
