package io.cazac.cli;

import static io.cazac.testing.IqBytes.channel;
import static io.cazac.testing.IqBytes.encode;
import static io.cazac.testing.IqBytes.join;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.simulator.score.Score;
import io.cazac.testing.Archives;
import io.cazac.testing.IqBytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One simulated capture, of two antennas, in every container. */
class ContainersTest {
    private static final int RATE_HZ = 1_920_000;
    private static final int FIRST_TTI = 100;

    private static Path capture;
    private static String meta;
    private static byte[] data;
    private static short[] values;
    private static List<String> expected;

    @TempDir
    private Path folder;

    @BeforeAll
    static void decodeTheOriginal(@TempDir Path out) throws IOException {
        capture = TestCapture.busyCell(out).folder();
        meta = Files.readString(capture.resolve("uplink.sigmf-meta")).replace("\" : ", "\": ");
        data = Files.readAllBytes(capture.resolve("uplink.sigmf-data"));
        values = new short[data.length / 2];
        ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(values);
        expected = decisions(out, capture);
        assertThat(expected).hasSizeGreaterThan(2000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ci16_be", "cu16_le", "cu16_be", "ci32_le", "ci32_be", "cu32_le", "cu32_be", "cf32_le", "cf32_be",
                "cf64_le", "cf64_be"
            })
    void shouldDecideAlikeInEveryWideDatatype(String datatype) throws IOException {
        assertSame(sigmf(meta.replace("ci16_le", datatype), encode(values, datatype)));
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-30f, 1e-9f, 1, 1e9f, 1e30f})
    void shouldDecideAlikeAtAnyScale(float scale) throws IOException {
        ByteBuffer floats = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (short value : values) {
            floats.putFloat(scale * value);
        }
        assertSame(sigmf(meta.replace("ci16_le", "cf32_le"), floats.array()));
    }

    @Test
    void shouldDecideAlikeFromTheLowBitsOfWideIntegers() throws IOException {
        ByteBuffer integers = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (short value : values) {
            integers.putInt(value);
        }
        assertSame(sigmf(meta.replace("ci16_le", "ci32_le"), integers.array()));
    }

    @ParameterizedTest
    @ValueSource(strings = {".sigmf", ".sigmf.gz", ".sigmf.xz", ".sigmf.zip"})
    void shouldDecideAlikeFromAnArchive(String kind) throws IOException {
        byte[] json = Files.readAllBytes(capture.resolve("uplink.sigmf-meta"));
        assertSame(write("up" + kind, Archives.of(kind, Map.of("up/up.sigmf-data", data, "up/up.sigmf-meta", json))));
    }

    @Test
    void shouldDecideAlikeFromANonConformingDataset() throws IOException {
        int cut = 8 * 5000;
        write("up.dat", join(new byte[3], Arrays.copyOf(data, cut), new byte[5], from(cut), new byte[7]));
        String described = meta.replace(
                        "\"core:version", "\"core:dataset\": \"up.dat\", \"core:trailing_bytes\": 7, \"core:version")
                .replace(
                        "\"cazac:tti\": 100",
                        "\"cazac:tti\": 100, \"core:header_bytes\": 3}, {\"core:sample_start\": 5000, \"core:header_bytes\": 5");
        assertSame(Files.writeString(folder.resolve("up.sigmf-meta"), described));
    }

    @Test
    void shouldDecideAlikeFromACollection() throws IOException {
        for (int antenna = 0; antenna < 2; antenna++) {
            write(antenna + ".sigmf-data", encode(channel(values, antenna, 2), "ci16_le"));
            Files.writeString(folder.resolve(antenna + ".sigmf-meta"), meta.replace("channels\": 2", "channels\": 1"));
        }
        assertSame(Files.writeString(
                folder.resolve("up.sigmf-collection"),
                "{\"collection\": {\"core:streams\": [{\"name\": \"0\"}, {\"name\": \"1\"}]}}"));
    }

    @ParameterizedTest
    @CsvSource({"cs16, ci16_le", "cfile, cf32_le"})
    void shouldDecideAlikeFromARawFileForEachAntenna(String extension, String datatype) throws IOException {
        Path first = write("0." + extension, join(encode(channel(values, 0, 2), datatype), new byte[2]));
        Path second = write("1." + extension, encode(channel(values, 1, 2), datatype));
        assertSame(first, second, "--sample-rate", "1.92M", "--first-tti", FIRST_TTI);
    }

    @Test
    void shouldDecideAlikeFromStandardInput() throws IOException {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream(data));
        try {
            assertSame(
                    "-", "--datatype", "ci16_le", "--antennas", 2, "--sample-rate", RATE_HZ, "--first-tti", FIRST_TTI);
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void shouldDecideAlikeFromWavAndRf64() throws IOException {
        assertSame(write("up.wav", IqBytes.wav(data, "ci16_le", 4, RATE_HZ, 0)), "--first-tti", FIRST_TTI);
        assertSame(write("up.wav", IqBytes.rf64(data, "ci16_le", 4, RATE_HZ)), "--first-tti", FIRST_TTI);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ci8", "cu8"})
    void shouldBeWithinLimitsInEightBits(String datatype) throws IOException {
        decisions(folder, sigmf(meta.replace("ci16_le", datatype), encode(values, datatype)));
        assertThat(Score.of(capture.resolve("truth.csv"), folder.resolve("uci.csv"))
                        .overLimit())
                .isEmpty();
    }

    @Test
    void shouldLoseOnlyTheSubframesThatAMarkedGapHits() throws IOException {
        int start = 50 * 1920 + 1000;
        int end = 52 * 1920 + 7;
        String segment = "100}, {\"core:sample_start\": " + start + ", \"core:global_index\": " + end;
        Path file = sigmf(
                meta.replace("tti\": 100", "tti\": " + segment), join(Arrays.copyOf(data, 8 * start), from(8 * end)));

        decisions(folder, file);

        assertThat(Files.readAllLines(folder.resolve("uci.csv")))
                .hasSizeGreaterThan(2000)
                .allMatch(row -> row.contains("LOST") == row.matches("15[012],.*"));
    }

    private static byte[] from(int offset) {
        return Arrays.copyOfRange(data, offset, data.length);
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private Path sigmf(String json, byte[] samples) throws IOException {
        write("up.sigmf-data", samples);
        return Files.writeString(folder.resolve("up.sigmf-meta"), json);
    }

    private void assertSame(Object... source) throws IOException {
        assertThat(decisions(folder, source)).isEqualTo(expected);
    }

    /** Decodes, and returns the rows of uci.csv without their measurements. */
    private static List<String> decisions(Path out, Object... source) throws IOException {
        Stream<Object> words = Stream.of(
                "decode",
                "--cell",
                capture.resolve("cell.yaml"),
                "--schedule",
                capture.resolve("schedule.csv"),
                "--out",
                out);
        Invocation run = Invocation.of(Stream.concat(words, Stream.of(source)).toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readAllLines(out.resolve("uci.csv")).stream()
                .map(row -> row.replaceFirst(",[^,]*,[^,]*$", ""))
                .toList();
    }
}
