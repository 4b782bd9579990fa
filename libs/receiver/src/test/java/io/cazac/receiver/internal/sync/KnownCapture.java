package io.cazac.receiver.internal.sync;

import io.cazac.capture.CellFile;
import io.cazac.capture.Warnings;
import io.cazac.mac.config.CellConfig;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A recording with its cell, its schedule and all that was sent in it. */
record KnownCapture(CellConfig cell, Take original, Path schedule, List<Sent> sent) {
    /** Reads a capture of the reference data, which another transmitter made. */
    static KnownCapture reference(String name) {
        Path folder = Shared.capture(name);
        return new KnownCapture(
                CellFile.read(folder.resolve("cell.yaml"), Warnings.IGNORE),
                Take.read(folder.resolve("uplink.sigmf-meta")),
                folder.resolve("schedule.csv"),
                readTruth(folder.resolve("truth.csv")));
    }

    /** Returns a copy of the recording, to be spoilt. */
    Take take() {
        return original.copy();
    }

    private static List<Sent> readTruth(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .filter(row -> !row[3].matches("DTX|0"))
                    .map(row -> new Sent(
                            Long.parseLong(row[0]),
                            Integer.parseInt(row[1]),
                            row[2],
                            row[3],
                            row[5].isEmpty() ? Double.NaN : Double.parseDouble(row[5])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One thing that a UE sent, spelt as in truth.csv. Only an SRS is sure to have a timing. */
    record Sent(long tti, int rnti, String kind, String value, double timingUs) {}
}
