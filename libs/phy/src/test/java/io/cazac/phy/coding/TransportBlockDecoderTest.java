package io.cazac.phy.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportBlockDecoderTest {
    private final Random random = new Random(1);
    private final TransportBlockEncoder encoder = new TransportBlockEncoder();
    private final TransportBlockDecoder decoder = new TransportBlockDecoder();

    @Test
    void everySizeOfCodeBlockIsDecodedThroughNoise() {
        int sizes = 0;
        for (int bits = 40; bits <= TurboCode.MAX_BITS; bits += 8) {
            if (TurboCode.exists(bits)) {
                byte[] block = Bits.randomBlock(random, bits - 24);
                byte[] soft = Bits.noisy(encoder.encode(block, 0, 2, bits), 1, random);
                assertThat(decoder.decode(bits - 24, soft, 0, 2))
                        .as("K = %d", bits)
                        .isEqualTo(block);
                sizes++;
            }
        }
        assertThat(sizes).isEqualTo(188);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 1000, 6200, 75376})
    void silenceIsNoBlockButZerosThatWereSentAre(int blockBits) {
        byte[] zeros = new byte[blockBits / 8];
        byte[] soft = Bits.clean(encoder.encode(zeros, 0, 6, blockBits / 6 + 600), 20);
        assertThat(decoder.decode(blockBits, soft, 0, 6)).isEqualTo(zeros);

        assertThat(decoder.decode(new SoftBuffer(blockBits))).isNull();
        assertThat(decoder.decode(blockBits, new byte[0], 0, 6)).isNull();
        for (int heard : new int[] {blockBits, blockBits / 2, 1, 0}) {
            Arrays.fill(soft, heard, soft.length, (byte) 0);
            for (int version = 0; version < 4; version++) {
                assertThat(decoder.decode(blockBits, soft, version, 6)).isNull();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 1000, 14688})
    void transmissionsThatFailAloneAreDecodedTogether(int blockBits) {
        byte[] block = Bits.randomBlock(random, blockBits);
        SoftBuffer buffer = new SoftBuffer(blockBits);
        for (int version : new int[] {0, 2, 3, 1}) {
            byte[] soft = Bits.noisy(encoder.encode(block, version, 4, (blockBits + 24) / 4 + 1), -2, random);
            assertThat(decoder.decode(blockBits, soft, version, 4)).isNull();
            buffer.add(soft, version, 4);
        }
        assertThat(decoder.decode(buffer)).isEqualTo(block);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 1000, 6120})
    void saturatedSoftBitsWithErrorsAreDecodedAfterFourTransmissions(int blockBits) {
        byte[] block = Bits.randomBlock(random, blockBits);
        SoftBuffer buffer = new SoftBuffer(blockBits);
        for (int version : new int[] {0, 2, 3, 1}) {
            byte[] soft = Bits.clean(encoder.encode(block, version, 2, blockBits + 24), 127);
            for (int i = 0; i < soft.length; i++) {
                soft[i] = (byte) (random.nextInt(8) == 0 ? -soft[i] : soft[i]);
            }
            buffer.add(soft, version, 2);
        }
        assertThat(decoder.decode(buffer)).isEqualTo(block);
    }

    @Test
    void repetitionsWithinOneTransmissionAddUp() {
        byte[] block = Bits.randomBlock(random, 16);
        byte[] soft = Bits.noisy(encoder.encode(block, 3, 2, 14_400), -20, random);
        assertThat(decoder.decode(16, soft, 3, 2)).isEqualTo(block);
        assertThat(decoder.decode(16, Arrays.copyOf(soft, 132), 3, 2)).isNull();
    }

    @Test
    void goodCodeBlocksOfTwoBlocksMakeNoBlock() {
        byte[] soft = Bits.clean(encoder.encode(Bits.randomBlock(random, 6200), 0, 2, 6000), 30);
        byte[] other = Bits.clean(encoder.encode(Bits.randomBlock(random, 6200), 0, 2, 6000), 30);
        assertThat(decoder.decode(6200, soft, 0, 2)).isNotNull();
        System.arraycopy(other, 0, soft, 0, 6000);
        assertThat(decoder.decode(6200, soft, 0, 2)).isNull();
    }

    @Test
    void aPartOfASymbolIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> decoder.decode(16, new byte[100], 0, 6))
                .withMessage("100 soft bits are no whole number of symbols of 6 bits");
    }
}
