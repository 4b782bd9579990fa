package io.cazac.simulator;

import io.cazac.capture.BadInputException;
import io.cazac.capture.CellFile;
import io.cazac.capture.csv.ScheduleCsv;
import io.cazac.capture.csv.UciCsv;
import io.cazac.capture.format.SigmfWriter;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.simulator.radio.Digitiser;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** A simulation as a capture folder: a SigMF recording, cell.yaml, schedule.csv, truth.csv and, if it has grants, pusch-truth.csv. */
public record SimulatedCapture(Path folder) {
    private static final String RECORDING = "uplink";

    /** Writes the capture of a cell that never changes. */
    public static SimulatedCapture write(
            Path folder, CellConfig cell, Scenario scenario, int subframes, Consumer<SubframeUci> progress) {
        return write(folder, CellTimeline.of(cell), scenario, subframes, progress);
    }

    /**
     * Writes all the files, or none.
     *
     * @param progress sees each subframe's truth once the subframe is written
     */
    public static SimulatedCapture write(
            Path folder, CellTimeline timeline, Scenario scenario, int subframes, Consumer<SubframeUci> progress) {
        SampledCell source = new SampledCell(timeline, scenario);
        try (OutputFolder out = OutputFolder.open(folder)) {
            long subframeBytes = (long) source.numerology().samplesPerSubframe() * Digitiser.FORMAT.bytesPerSample();
            checkRoom(folder, subframeBytes * scenario.antennas * subframes);
            SigmfWriter recording =
                    new SigmfWriter(out, RECORDING, source.numerology(), Digitiser.FORMAT, scenario.antennas);
            boolean grants = scenario.grantMix().load() > 0;
            ScheduleCsv schedule = grants ? ScheduleCsv.withGrants(out) : new ScheduleCsv(out, scenario.puschShare > 0);
            PuschTruthCsv puschTruth = grants ? new PuschTruthCsv(out) : null;
            UciCsv truth = UciCsv.truth(out);
            PrachTruth preambles = new PrachTruth(out, timeline.common().prach(), scenario.firstTti + subframes);
            for (int i = 0; i < subframes; i++) {
                SimulatedSubframe<byte[]> subframe = source.next();
                recording.write(subframe.antennas().toArray(byte[][]::new));
                schedule.write(subframe.plan());
                truth.write(subframe.truth());
                preambles.write(source.preambles(subframe.plan().tti()));
                if (puschTruth != null) {
                    puschTruth.write(subframe);
                }
                progress.accept(subframe.truth());
            }
            recording.finish(scenario.firstTti, "Simulated: " + scenario);
            out.write("cell.yaml", CellFile.format(timeline));
            out.commit();
        }
        return new SimulatedCapture(folder);
    }

    public Path recording() {
        return folder.resolve(RECORDING + ".sigmf-meta");
    }

    public Path cell() {
        return folder.resolve("cell.yaml");
    }

    public Path schedule() {
        return folder.resolve("schedule.csv");
    }

    /** A file system that does not tell its free space reports 0. */
    private static void checkRoom(Path folder, long bytes) {
        long free = folder.toFile().getUsableSpace();
        if (free > 0 && bytes > free) {
            throw new BadInputException(
                    folder,
                    String.format(
                            Locale.ROOT, "the samples need %.1f GB, and %.1f GB are free", bytes / 1e9, free / 1e9));
        }
    }
}
