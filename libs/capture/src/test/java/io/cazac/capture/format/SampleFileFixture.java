package io.cazac.capture.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.capture.BadInputException;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.Fixtures;
import io.cazac.capture.SampleStream;
import io.cazac.capture.StreamInfo;
import io.cazac.phy.scfdma.SampleFormat;
import io.cazac.testing.IqBytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;

/** Writes files of known samples, and reads them back. */
abstract class SampleFileFixture {
    static final int RATE_HZ = 1_920_000;
    static final CaptureOptions AT_RATE =
            CaptureOptions.builder().sampleRateHz(RATE_HZ).build();

    /** 40,000 samples, more than one read holds. Their low bytes are zero, so that every datatype has them exactly. */
    static final short[] VALUES = values(80_000);

    final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    /** A whole stream: I and Q of each antenna where 32768 is full scale, with null for those that it lacks. */
    record Played(StreamInfo info, List<List<Float>> antennas) {
        void assertHolds(short[] interleaved, int channels) {
            assertThat(antennas).hasSize(channels);
            for (int channel = 0; channel < channels; channel++) {
                assertThat(antennas.get(channel)).isEqualTo(boxed(IqBytes.channel(interleaved, channel, channels)));
            }
        }
    }

    private static short[] values(int count) {
        Random random = new Random(1);
        short[] values = new short[count];
        for (int i = 0; i < count; i++) {
            values[i] = (short) (random.nextInt() << 8);
        }
        return values;
    }

    static List<Float> boxed(short[] values) {
        List<Float> boxed = new ArrayList<>();
        for (short value : values) {
            boxed.add((float) value);
        }
        return boxed;
    }

    Path write(String name, byte[] bytes) {
        return Fixtures.write(folder.resolve(name), bytes);
    }

    /** Writes a SigMF pair, and returns its metadata file. */
    Path sigmf(String name, String meta, byte[] data) {
        write(name + ".sigmf-data", data);
        return Fixtures.write(folder.resolve(name + ".sigmf-meta"), meta);
    }

    Played play(Path... files) {
        return play(CaptureOptions.NONE, files);
    }

    Played play(CaptureOptions options, Path... files) {
        try (SampleStream stream = SampleFiles.open(List.of(files), options, warnings::add)) {
            SampleFormat format = stream.info().format();
            int width = format.bytesPerSample();
            byte[][] run = new byte[stream.info().antennas()][1001 * width];
            List<List<Float>> antennas = new ArrayList<>();
            while (antennas.size() < run.length) {
                antennas.add(new ArrayList<>());
            }
            for (int count = stream.read(run, 1, 1000); count > 0; count = stream.read(run, 1, 1000)) {
                for (int antenna = 0; antenna < run.length; antenna++) {
                    boolean present = stream.present(antenna);
                    for (int at = width; at <= count * width; at += width) {
                        antennas.get(antenna).add(present ? 32_768 * format.re(run[antenna], at) : null);
                        antennas.get(antenna).add(present ? 32_768 * format.im(run[antenna], at) : null);
                    }
                }
            }
            return new Played(stream.info(), antennas);
        }
    }

    void assertRefused(Path file, String... words) {
        assertRefused(CaptureOptions.NONE, file, words);
    }

    void assertRefused(CaptureOptions options, Path file, String... words) {
        assertThatThrownBy(() -> play(options, file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    void assertWarned(String... words) {
        assertThat(warnings).singleElement().asString().contains(words);
    }
}
