package io.cazac.phy.coding;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransportBlockEncoderTest {
    private static final byte[] BLOCK = {(byte) 0xCA, 0x2A};

    private final TransportBlockEncoder encoder = new TransportBlockEncoder();

    @Test
    void theCrcsGiveTheirCheckValues() {
        byte[] text = "123456789".getBytes(US_ASCII);
        assertThat(Crc.TRANSPORT_BLOCK.ofBytes(text, 9)).isEqualTo(0xCDE703);
        assertThat(Crc.CODE_BLOCK.ofBytes(text, 9)).isEqualTo(0x23EF52);
        assertThat(Crc.REPORT.ofBytes(text, 9)).isEqualTo(0xEA);
        assertThat(Crc.REPORT.ofBits(Bits.parse("101100111000"), 12)).isEqualTo(0b11000101);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 11001010001010100001000110001011001001100011",
        "1, 10000111010000101010011000110100010010100011",
        "2, 11011110011111001000010111111010001001010001"
    })
    void theTurboCodeGivesItsCheckValues(int stream, String expected) {
        byte[] codeBlock = {BLOCK[0], BLOCK[1], 0, 0, 0};
        Crc.TRANSPORT_BLOCK.append(codeBlock, 2);
        byte[] word = new byte[3 * 44];
        TurboCode.of(40).encode(codeBlock, word);
        StringBuilder bits = new StringBuilder();
        for (int i = stream; i < word.length; i += 3) {
            bits.append(word[i]);
        }
        assertThat(bits).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 010010100110110010110000101000001100100001010001",
        "1, 100100001010001011110110001010010001110111001001",
        "2, 001110111001001101110011101100000011011100011000",
        "3, 001101110001100011000000100110111101001010011011"
    })
    void rateMatchingGivesItsCheckValues(int redundancyVersion, String expected) {
        assertThat(encoder.encode(BLOCK, redundancyVersion, 2, 24)).isEqualTo(Bits.parse(expected));
    }

    @ParameterizedTest
    @CsvSource({"16, 1, 40", "6120, 1, 6144", "6200, 2, 3136", "14688, 3, 4928", "75376, 13, 5824"})
    void aBlockSplitsIntoEqualCodeBlocks(int blockBits, int count, int bits) {
        assertThat(CodeBlocks.of(blockBits)).isEqualTo(new CodeBlocks(count, bits));
    }

    @Test
    void theLastCodeBlocksTakeTheSymbolsLeftOver() {
        CodeBlocks blocks = CodeBlocks.of(14688);
        assertThat(new int[] {blocks.codedBits(0, 6, 302), blocks.codedBits(1, 6, 302), blocks.codedBits(2, 6, 302)})
                .containsExactly(600, 606, 606);
    }

    @Test
    void whatCannotBeSentIsRefusedWithItsCause() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CodeBlocks.of(6128))
                .withMessageContaining("6128, which does not split evenly");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encoder.encode(new byte[0], 0, 2, 24))
                .withMessageContaining("the block size is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encoder.encode(BLOCK, 4, 2, 24))
                .withMessageContaining("the redundancy version is 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encoder.encode(BLOCK, 0, 3, 24))
                .withMessageContaining("the modulation order is 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TransportBlockSize.bits(27, 1))
                .withMessageContaining("the TBS index is 27");
    }
}
