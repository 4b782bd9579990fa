package io.cazac.capture.format;

import static io.cazac.testing.IqBytes.encode;
import static io.cazac.testing.IqBytes.rf64;
import static io.cazac.testing.IqBytes.wav;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.CaptureOptions;
import io.cazac.capture.SampleStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WavTest extends SampleFileFixture {
    private static final byte[] DATA = encode(VALUES, "ci16_le");

    @ParameterizedTest
    @ValueSource(strings = {"cu8", "ci16_le", "ci24_le", "ci32_le", "cf32_le", "cf64_le"})
    void shouldReadEveryWidthAsWavAndAsRf64(String datatype) {
        byte[] data = encode(VALUES, datatype);
        Played played = play(write("up.wav", wav(data, datatype, 2, RATE_HZ, data.length)));
        played.assertHolds(VALUES, 1);
        assertThat(played.info().sampleRateHz()).isEqualTo(RATE_HZ);
        play(write("up.bin", rf64(data, datatype, 4, RATE_HZ))).assertHolds(VALUES, 2);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 4000, 999_999, 0xFFFF_FFFFL})
    void shouldReadAllSamplesWhateverTheSizeFieldSays(long declaredBytes) {
        play(write("up.wav", wav(DATA, "ci16_le", 2, RATE_HZ, declaredBytes))).assertHolds(VALUES, 1);
        assertWarned("up.wav", "there are 160000");
    }

    @Test
    void shouldSeeThroughASizeThatHasWrapped() throws IOException {
        Path file = write("up.wav", wav(DATA, "ci16_le", 2, RATE_HZ, DATA.length));
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(sparse.length() + (1L << 32));
        }
        try (SampleStream stream = SampleFiles.open(List.of(file), CaptureOptions.NONE, warnings::add)) {
            assertThat(stream.info().length()).hasValue((1L << 30) + VALUES.length / 2);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void shouldNameWhatIsWrongWithAFile() {
        assertRefused(write("up.wav", wav(DATA, "ci16_le", 1, RATE_HZ, DATA.length)), "up.wav", "real-valued");
        assertRefused(write("up.wav", Arrays.copyOf(wav(DATA, "ci16_le", 2, RATE_HZ, 0), 30)), "cut short");
        assertRefused(write("up.wav", wav(new byte[0], "ci16_le", 2, RATE_HZ, 0)), "holds no samples");
        assertRefused(write("up.wav", wav(DATA, "cf16_le", 2, RATE_HZ, DATA.length)), "format tag 3 and 16 bits");
        assertRefused(write("up.wav", DATA), "does not start with a WAV header");
    }
}
