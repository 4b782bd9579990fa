package io.cazac.capture;

import io.cazac.phy.scfdma.Numerology;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into subframes, from the first whole one on. The stream must run at the numerology's rate. */
final class Framer implements FrameSource {
    private static final int MAX_SPARE_ARRAYS = 64;

    private final SampleStream stream;
    private final StreamInfo info;
    private final Numerology numerology;
    private final Warnings warnings;
    private final int subframeSamples;
    private final int leadSamples;
    private final long firstTti;
    private final Queue<byte[]> spare = new ArrayBlockingQueue<>(MAX_SPARE_ARRAYS);
    private long subframes;

    Framer(SampleStream stream, Numerology numerology, StreamInfo.Mark mark, Warnings warnings) {
        this.stream = stream;
        this.info = stream.info();
        this.numerology = numerology;
        this.warnings = warnings;
        this.subframeSamples = numerology.samplesPerSubframe();
        this.leadSamples = Math.floorMod(mark.sample(), subframeSamples);
        long tti = mark.tti() - Math.floorDiv(mark.sample(), subframeSamples);
        this.firstTti = tti < 0 ? Math.floorMod(tti, Ttis.PERIOD) : tti;
    }

    @Override
    public String description() {
        return info.description();
    }

    @Override
    public int antennas() {
        return info.antennas();
    }

    @Override
    public long firstTti() {
        return firstTti;
    }

    @Override
    public OptionalLong subframeCount() {
        return info.length().stream()
                .map(length -> (length - leadSamples) / subframeSamples)
                .findFirst();
    }

    @Override
    public @Nullable List<AntennaFrame> next() {
        byte[][] arrays = new byte[info.antennas()][];
        for (int antenna = 0; antenna < arrays.length; antenna++) {
            byte[] used = spare.poll();
            arrays[antenna] = used != null
                    ? used
                    : new byte[subframeSamples * info.format().bytesPerSample()];
        }
        if (subframes == 0) {
            fill(arrays, leadSamples, new boolean[arrays.length]);
        }
        boolean[] missing = new boolean[arrays.length];
        int count = fill(arrays, subframeSamples, missing);
        if (count < subframeSamples) {
            reportEnd(count);
            return null;
        }
        subframes++;
        List<AntennaFrame> frames = new ArrayList<>(arrays.length);
        for (int antenna = 0; antenna < arrays.length; antenna++) {
            frames.add(
                    missing[antenna]
                            ? new AntennaFrame.Missing()
                            : new AntennaFrame.Samples(numerology, info.format(), arrays[antenna]));
        }
        return frames;
    }

    private int fill(byte[][] arrays, int wanted, boolean[] missing) {
        int filled = 0;
        while (filled < wanted) {
            int count = stream.read(arrays, filled, wanted - filled);
            if (count == 0) {
                break;
            }
            for (int antenna = 0; antenna < arrays.length; antenna++) {
                missing[antenna] |= !stream.present(antenna);
            }
            filled += count;
        }
        return filled;
    }

    private void reportEnd(int samplesLeft) {
        if (subframes == 0) {
            throw new BadInputException(
                    info.name(),
                    "holds no whole subframe: it ends after " + samplesLeft + " of " + subframeSamples + " samples");
        }
        if (samplesLeft > 0) {
            warnings.warn(info.name() + ": ends inside the subframe of TTI " + (firstTti + subframes)
                    + ", which is left out");
        }
    }

    @Override
    public void recycle(List<AntennaFrame> frames) {
        for (AntennaFrame frame : frames) {
            if (frame instanceof AntennaFrame.Samples samples) {
                spare.offer(samples.bytes());
            }
        }
    }

    @Override
    public void close() {
        stream.close();
    }
}
