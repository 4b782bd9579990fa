package io.cazac.capture;

import io.cazac.mac.config.CellConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the tests of this module share. */
public final class Fixtures {
    /** A 1.4 MHz cell whose one UE has an SR on the outermost RBs in every subframe. */
    public static final String CELL_YAML = """
            cell:
              physCellId: 238
              ul-Bandwidth: 6
              pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 0, nCS-AN: 0, n1PUCCH-AN: 1}
            ues:
            - rnti: 70
              sr: {sr-PUCCH-ResourceIndex: 0, sr-ConfigIndex: 157}
            """;

    public static final CellConfig CELL = CellFile.parse(CELL_YAML, "cell.yaml");

    private Fixtures() {}

    /** Returns SigMF metadata at 1.92 MHz, with further global keys and capture segments in which ' stands for a quote. */
    public static String meta(String datatype, String global, String segments) {
        return ("{'global': {'core:datatype': '" + datatype + "', 'core:sample_rate': 1920000, 'core:version': '1.2.0'"
                        + (global.isEmpty() ? "" : ", " + global) + "}, 'captures': [" + segments + "]}")
                .replace('\'', '"');
    }

    public static Path write(Path file, String text) {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Path write(Path file, byte[] bytes) {
        try {
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a capture to its end, and closes it. */
    public static List<CapturedSubframe> readAll(Capture capture) {
        try (capture) {
            List<CapturedSubframe> subframes = new ArrayList<>();
            for (CapturedSubframe subframe = capture.next(); subframe != null; subframe = capture.next()) {
                subframes.add(subframe);
            }
            return subframes;
        }
    }
}
