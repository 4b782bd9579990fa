package io.cazac.capture;

import io.cazac.capture.csv.Schedule;
import io.cazac.capture.format.CaptureFile;
import io.cazac.capture.io.ByteSource;
import io.cazac.capture.oran.PacketFrames;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.PlanSource;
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

    /** Reads files of O-RAN packets to their end, or as far as {@code most} subframes. */
    public static List<CapturedSubframe> readPackets(
            List<Path> files, PlanSource plans, CaptureOptions options, Warnings warnings, int most) {
        List<ByteSource> bytes =
                CaptureFile.identify(files).stream().map(CaptureFile::bytes).toList();
        try (plans;
                FrameSource frames = PacketFrames.read(bytes, plans, options, warnings)) {
            List<CapturedSubframe> subframes = new ArrayList<>();
            for (List<AntennaFrame> next = frames.next();
                    next != null && subframes.size() < most;
                    next = frames.next()) {
                subframes.add(new CapturedSubframe(plans.plan(frames.firstTti() + subframes.size()), next));
            }
            return subframes;
        }
    }

    public static List<CapturedSubframe> readPackets(
            List<Path> files, CellConfig cell, CaptureOptions options, Warnings warnings) {
        return readPackets(files, Schedule.plans(cell, null), options, warnings, Integer.MAX_VALUE);
    }
}
