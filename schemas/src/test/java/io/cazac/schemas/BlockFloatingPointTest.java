package io.cazac.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cazac.phy.scfdma.SampleFormat;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockFloatingPointTest {
    private static final int COUNT = 30_720;
    private static final SampleFormat FLOATS = SampleFormat.FLOAT32;

    @ParameterizedTest
    @CsvSource({"4, 1", "6, 1e-20", "8, 3", "9, 1e20", "12, 0.7", "13, 1", "16, 5"})
    void shouldKeepSixDecibelsForEachBitAtAnyScale(int bits, float scale) {
        Random random = new Random(bits);
        byte[] samples = new byte[COUNT * FLOATS.bytesPerSample()];
        for (int at = 0; at < samples.length; at += FLOATS.bytesPerSample()) {
            FLOATS.put(samples, at, scale * (float) random.nextGaussian(), scale * (float) random.nextGaussian());
        }

        byte[] compressed = BlockFloatingPoint.compress(samples, FLOATS, bits);
        byte[] expanded = BlockFloatingPoint.expand(ByteBuffer.wrap(compressed), COUNT, bits);

        double signal = 0;
        double error = 0;
        for (int at = 0; at < samples.length; at += FLOATS.bytesPerSample()) {
            signal += Math.pow(FLOATS.re(samples, at), 2) + Math.pow(FLOATS.im(samples, at), 2);
            error += Math.pow(FLOATS.re(samples, at) - FLOATS.re(expanded, at), 2)
                    + Math.pow(FLOATS.im(samples, at) - FLOATS.im(expanded, at), 2);
        }
        assertThat(10 * Math.log10(signal / error)).isBetween(6.02 * bits - 9, 6.02 * bits - 5);
        assertThat(compressed).hasSize(COUNT * bits / 4 + COUNT / 32);
    }

    @Test
    void shouldKeepSilenceSilent() {
        byte[] compressed = BlockFloatingPoint.compress(new byte[4 * COUNT], SampleFormat.INT16, 9);

        assertThat(BlockFloatingPoint.expand(ByteBuffer.wrap(compressed), COUNT, 9))
                .isEqualTo(new byte[8 * COUNT]);
    }

    @Test
    void shouldRefuseAPayloadOfTheWrongLength() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BlockFloatingPoint.expand(ByteBuffer.allocate(64), 32, 8))
                .withMessage("64 bytes are not 32 samples");
    }
}
