package io.cazac.phy.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlDecoderTest {
    private final Random random = new Random(1);
    private final ControlDecoder decoder = new ControlDecoder();

    @Test
    void aReportGivesItsCheckValue() {
        assertThat(ControlCoding.encode(Bits.parse("101100111000"), 64))
                .isEqualTo(Bits.parse("0111000011010011000011001001010001111010011101110111001110000111"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 11, 12, 24, 25, 64, 512})
    void bitsComeBackThroughNoise(int bitCount) {
        for (int trial = 0; trial < 10; trial++) {
            byte[] bits = randomBits(bitCount);
            float[] soft = soft(ControlCoding.encode(bits, 4 * bitCount + 40), 0.7);
            ControlDecoder.Decoded decoded = decoder.decode(soft, soft.length, bitCount);
            assertThat(decoded.bits()).isEqualTo(bits);
            assertThat(decoded.crcHolds()).isTrue();
            assertThat(decoded.correlation())
                    .isCloseTo(correlation(soft, ControlCoding.encode(bits, soft.length)), within(1e-4f));
        }
    }

    @Test
    void noWordOfTheBlockCodeIsLikelierThanTheOneFound() {
        float[] noise = soft(new byte[40], 100);
        float best = -1;
        for (int payload = 0; payload < 1 << 11; payload++) {
            best = Math.max(best, correlation(noise, ControlCoding.encode(bitsOf(payload, 11), 40)));
        }
        assertThat(decoder.decode(noise, 40, 11).correlation()).isCloseTo(best, within(1e-5f));
    }

    @Test
    void noWordOfTheTailBitingCodeIsLikelierThanTheOneFound() {
        byte[][] words = new byte[1 << 12][];
        Arrays.setAll(words, payload -> TailBitingCode.encode(bitsOf(payload, 12)));
        byte[] found = new byte[12];
        for (int trial = 0; trial < 50; trial++) {
            float[] noise = soft(new byte[36], 100);
            new TailBitingDecoder(12).decode(noise, 12, found);
            float best = -1;
            for (byte[] word : words) {
                best = Math.max(best, correlation(noise, word));
            }
            assertThat(correlation(noise, TailBitingCode.encode(found))).isEqualTo(best);
        }
    }

    @Test
    void silenceFailsTheCrcButZerosThatWereSentPass() {
        float[] soft = soft(ControlCoding.encode(new byte[20], 84), 0);
        assertThat(decoder.decode(soft, 84, 20).crcHolds()).isTrue();
        for (int heard = 20; heard >= 0; heard--) {
            Arrays.fill(soft, heard, 84, 0);
            assertThat(decoder.decode(soft, 84, 20).crcHolds())
                    .as("%d bits heard", heard)
                    .isFalse();
        }
        assertThat(decoder.decode(soft, 84, 4).correlation()).isZero();
    }

    private byte[] randomBits(int count) {
        byte[] bits = new byte[count];
        for (int i = 0; i < count; i++) {
            bits[i] = (byte) random.nextInt(2);
        }
        return bits;
    }

    private static byte[] bitsOf(int payload, int count) {
        return Bits.parse(Integer.toBinaryString(1 << count | payload).substring(1));
    }

    private float[] soft(byte[] coded, double deviation) {
        float[] soft = new float[coded.length];
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (float) (2 * coded[i] - 1 + deviation * random.nextGaussian());
        }
        return soft;
    }

    private static float correlation(float[] soft, byte[] coded) {
        float sum = 0;
        float magnitude = 0;
        for (int i = 0; i < soft.length; i++) {
            sum += soft[i] * (2 * coded[i] - 1);
            magnitude += Math.abs(soft[i]);
        }
        return sum / magnitude;
    }
}
