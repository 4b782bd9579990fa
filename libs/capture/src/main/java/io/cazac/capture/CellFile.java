package io.cazac.capture;

import io.cazac.capture.io.OutputFolder;
import io.cazac.capture.yaml.CellReader;
import io.cazac.capture.yaml.CellWriter;
import io.cazac.capture.yaml.YamlFile;
import io.cazac.mac.config.CellConfig;
import java.nio.file.Path;

/** Reads and writes cell.yaml. A wrong key or value is a {@link BadInputException} with its line and what is allowed. */
public final class CellFile {
    private CellFile() {}

    /** Reads a file, and warns of what is legal in it but unlikely to be meant. */
    public static CellConfig read(Path file, Warnings warnings) {
        CellConfig cell = YamlFile.read(file, CellReader::read);
        cell.warnings().forEach(warning -> warnings.warn(file + ": " + warning));
        return cell;
    }

    /** Reads text, which messages call {@code name}. */
    public static CellConfig parse(String text, String name) {
        return YamlFile.parse(text, name, CellReader::read);
    }

    public static String format(CellConfig cell) {
        return CellWriter.format(cell);
    }

    /** Writes a file whole or not at all. */
    public static void write(CellConfig cell, Path file) {
        OutputFolder.writeFile(file, format(cell));
    }
}
