package io.cazac.phy.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TurboDecoderTest {
    private static final double ALLOWED_LOSS_DB = 0.2;

    /** Both decoders get the same noise, at a point where the reference loses a good share of the blocks. */
    @ParameterizedTest
    @CsvSource({
        "40, 0.1, 0.0, 400",
        "40, 0.93, 2.5, 400",
        "256, 0.5, 0.8, 100",
        "1024, 0.1, 0.3, 40",
        "1024, 0.93, 4.2, 60",
        "6144, 0.33, 0.35, 12",
        "6144, 0.93, 4.25, 12"
    })
    void integersWindowsAndGivingUpCostLittle(int bits, double rate, double ebN0Db, int blockCount) {
        TransportBlockEncoder encoder = new TransportBlockEncoder();
        TransportBlockDecoder decoder = new TransportBlockDecoder();
        ReferenceTurboDecoder reference = new ReferenceTurboDecoder(bits);
        Random random = new Random(bits);
        double esN0Db = ebN0Db + 10 * Math.log10(rate);
        int ours = 0;
        int ideal = 0;
        for (int i = 0; i < blockCount; i++) {
            byte[] block = Bits.randomBlock(random, bits - 24);
            byte[] coded = encoder.encode(block, 0, 2, (int) Math.ceil(bits / rate / 2));
            long seed = random.nextLong();
            ideal += reference.recovers(block, Bits.noisy(coded, esN0Db, new Random(seed))) ? 1 : 0;
            byte[] soft = Bits.noisy(coded, esN0Db + ALLOWED_LOSS_DB, new Random(seed));
            ours += Arrays.equals(decoder.decode(bits - 24, soft, 0, 2), block) ? 1 : 0;
        }
        assertThat(ideal).isBetween(blockCount / 10, blockCount * 9 / 10);
        assertThat(ours).isGreaterThanOrEqualTo(ideal);
    }
}
