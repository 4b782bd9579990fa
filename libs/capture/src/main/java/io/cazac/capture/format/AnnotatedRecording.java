package io.cazac.capture.format;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.CapturedSubframe;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.internal.PerConfiguration;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.pusch.UplinkHarq;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.scfdma.Modulator;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.phy.scfdma.SampleFormat;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Writes one antenna as the receiver saw it, with the detections as SigMF annotations. It is a copy, and not a note on the user's
 * file, because viewers open neither several channels nor most containers. Two threads may feed it.
 */
public final class AnnotatedRecording {
    private static final String NAME = "annotated";
    private static final SampleFormat FORMAT = SampleFormat.FLOAT32;

    private final OutputFolder folder;
    private final CellConfig cell;
    private final long firstTti;

    /** Results wait here until a frame has shown the sample rate. */
    private final Queue<Decoded> waiting = new ArrayDeque<>();

    private @Nullable Output output;
    private long leadingLosses;

    public AnnotatedRecording(OutputFolder folder, CellConfig cell, long firstTti) {
        this.folder = folder;
        this.cell = cell;
        this.firstTti = firstTti;
    }

    /** Appends the first antenna that has the subframe, or silence. */
    public synchronized void captured(CapturedSubframe subframe) {
        AntennaFrame frame = subframe.antennas().stream()
                .filter(antenna -> !(antenna instanceof AntennaFrame.Missing))
                .findFirst()
                .orElse(null);
        if (frame == null && output == null) {
            leadingLosses++;
        } else {
            output(frame).append(frame);
        }
    }

    /** Notes the results of a subframe of a cell that never changes. */
    public void decoded(SubframePlan plan, SubframeUci uci) {
        decoded(cell, plan, uci, SubframePusch.empty(plan.tti()));
    }

    /** Notes a subframe's results, given the configuration that held in it. */
    public synchronized void decoded(CellConfig inForce, SubframePlan plan, SubframeUci uci, SubframePusch pusch) {
        if (!plan.grants().isEmpty() || uci.results().stream().anyMatch(result -> result.measurement() != null)) {
            waiting.add(new Decoded(inForce, plan, uci, pusch));
        }
        if (output != null) {
            output.annotateWaiting();
        }
    }

    public synchronized void finish(String description) {
        output(null).annotateWaiting();
        output(null).writer.finish(firstTti, description);
    }

    private Output output(@Nullable AntennaFrame first) {
        if (output == null) {
            output = new Output(
                    first instanceof AntennaFrame.Samples samples
                            ? samples.numerology()
                            : Numerology.forBandwidth(
                                    cell.carrier().bandwidthRbs(),
                                    cell.carrier().prefix()));
            for (; leadingLosses > 0; leadingLosses--) {
                output.append(null);
            }
        }
        return output;
    }

    private record Decoded(CellConfig cell, SubframePlan plan, SubframeUci uci, SubframePusch pusch) {}

    /** All that depends on the sample rate. */
    private final class Output {
        private final SigmfWriter writer;
        private final PerConfiguration<Detections> detections;
        private final Modulator modulator;
        private final float[] re;
        private final float[] im;
        private final byte[] bytes;

        Output(Numerology numerology) {
            this.writer = new SigmfWriter(folder, NAME, numerology, FORMAT, 1);
            var harq = new UplinkHarq(cell.frame());
            this.detections = new PerConfiguration<>(inForce -> new Detections(inForce, numerology, harq));
            this.modulator = new Modulator(numerology);
            this.re = new float[numerology.samplesPerSubframe()];
            this.im = new float[re.length];
            this.bytes = new byte[re.length * FORMAT.bytesPerSample()];
        }

        void append(@Nullable AntennaFrame frame) {
            if (frame instanceof AntennaFrame.Demodulated demodulated) {
                modulator.modulate(demodulated.grid(), re, im, 0);
            }
            for (int n = 0; n < re.length; n++) {
                if (frame instanceof AntennaFrame.Samples samples) {
                    int at = n * samples.format().bytesPerSample();
                    re[n] = samples.format().re(samples.bytes(), at);
                    im[n] = samples.format().im(samples.bytes(), at);
                }
                FORMAT.put(bytes, n * FORMAT.bytesPerSample(), frame == null ? 0 : re[n], frame == null ? 0 : im[n]);
            }
            writer.write(new byte[][] {bytes});
        }

        void annotateWaiting() {
            for (Decoded next = waiting.poll(); next != null; next = waiting.poll()) {
                detections
                        .of(next.cell())
                        .in(next.plan(), next.uci(), next.pusch(), (next.plan().tti() - firstTti) * re.length)
                        .forEach(writer::annotate);
            }
        }
    }
}
