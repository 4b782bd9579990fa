package io.cazac.capture;

import io.cazac.capture.io.OutputFolder;
import io.cazac.capture.yaml.CellReader;
import io.cazac.capture.yaml.CellWriter;
import io.cazac.capture.yaml.YamlFile;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import java.nio.file.Path;
import java.util.List;

/** Reads and writes cell.yaml. A wrong key or value is a {@link BadInputException} with its line and what is allowed. */
public final class CellFile {
    private CellFile() {}

    /** Reads a file, and warns of what is legal in it but unlikely to be meant. */
    public static CellTimeline readTimeline(Path file, Warnings warnings) {
        CellTimeline timeline = YamlFile.read(file, CellReader::timeline);
        warn(file, timeline.warnings(), warnings);
        return timeline;
    }

    /** As {@link #readTimeline}, for a cell that never changes. A file with {@code from} or {@code until} is refused. */
    public static CellConfig read(Path file, Warnings warnings) {
        CellConfig cell = YamlFile.read(file, CellReader::read);
        warn(file, cell.warnings(), warnings);
        return cell;
    }

    /** Reads text, which messages call {@code name}. */
    public static CellConfig parse(String text, String name) {
        return YamlFile.parse(text, name, CellReader::read);
    }

    public static String format(CellConfig cell) {
        return CellWriter.format(cell);
    }

    public static String format(CellTimeline timeline) {
        return CellWriter.format(timeline);
    }

    /** Writes a file whole or not at all. */
    public static void write(CellTimeline timeline, Path file) {
        OutputFolder.writeFile(file, format(timeline));
    }

    /** Writes a file whole or not at all. */
    public static void write(CellConfig cell, Path file) {
        OutputFolder.writeFile(file, format(cell));
    }

    private static void warn(Path file, List<String> doubts, Warnings warnings) {
        doubts.forEach(doubt -> warnings.warn(file + ": " + doubt));
    }
}
