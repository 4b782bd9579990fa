package io.cazac.receiver.internal.sync;

import io.cazac.capture.SampleStream;
import io.cazac.capture.StreamInfo;
import java.util.OptionalLong;

/** A copy of a capture's first samples, which can be replayed under another nominal sample rate. */
final class ReplayBuffer {
    private final StreamInfo info;
    private final byte[][] antennas;
    private final int length;

    /** Copies what has been read, up to a number of blocks. */
    ReplayBuffer(SampleWindow samples, int blocks) {
        this.info = samples.info();
        this.length = (int) Math.min(samples.end(), (long) blocks * samples.blockSamples());
        this.antennas = new byte[info.antennas()][length * info.format().bytesPerSample()];
        for (int antenna = 0; antenna < antennas.length; antenna++) {
            samples.copy(antenna, 0, antennas[antenna]);
        }
    }

    double sampleRateHz() {
        return info.sampleRateHz();
    }

    SampleStream play(double sampleRateHz) {
        return new Playback(new StreamInfo(
                info.name(), "", antennas.length, sampleRateHz, info.format(), OptionalLong.of(length), null));
    }

    private final class Playback implements SampleStream {
        private final StreamInfo relabelled;
        private int position;

        Playback(StreamInfo relabelled) {
            this.relabelled = relabelled;
        }

        @Override
        public StreamInfo info() {
            return relabelled;
        }

        @Override
        public int read(byte[][] to, int offset, int count) {
            int size = relabelled.format().bytesPerSample();
            int run = Math.min(count, length - position);
            for (int antenna = 0; antenna < to.length; antenna++) {
                System.arraycopy(antennas[antenna], position * size, to[antenna], offset * size, run * size);
            }
            position += run;
            return run;
        }

        @Override
        public boolean present(int antenna) {
            return true;
        }

        @Override
        public void close() {}
    }
}
