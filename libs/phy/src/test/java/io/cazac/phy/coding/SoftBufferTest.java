package io.cazac.phy.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoftBufferTest {
    @ParameterizedTest
    @CsvSource({"16, 600, -10", "1000, 1200, -35", "75376, 86400, 10"})
    void whatIsWrittenIsReadBackExactly(int blockBits, int softBits, double esN0Db) throws IOException {
        Random random = new Random(blockBits);
        SoftBuffer buffer = new SoftBuffer(blockBits);
        for (int version : new int[] {0, 2, 3, 1}) {
            buffer.add(Bits.noisy(new byte[softBits], esN0Db, random), version, 6);
            SoftBuffer copy = read(write(buffer));
            assertThat(copy.blockBits()).isEqualTo(blockBits);
            assertThat(copy.sums()).isEqualTo(buffer.sums());
        }
    }

    @Test
    void whatWasNeverSentTakesNoRoom() throws IOException {
        SoftBuffer buffer = new SoftBuffer(75376);
        assertThat(write(buffer)).hasSize(12);
        buffer.add(Bits.clean(new byte[86_400], 9), 0, 6);
        assertThat(write(buffer)).hasSize(86_400 + 4 + 14 * 8);
    }

    @Test
    void theStoredFormStaysAsItIs() throws IOException {
        SoftBuffer buffer = new SoftBuffer(16);
        buffer.add(new byte[] {100, -100, 0, 1}, 0, 2);
        buffer.add(new byte[] {100, -100, 0, 2}, 0, 2);
        assertThat(write(buffer))
                .isEqualTo(HexFormat.of().parseHex("00000010" + "00000002000000047f810003" + "0000007e00000000"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00000011",
                "000000100000000000000000",
                "00000010ffffffff00000002",
                "0000001000000084ffffffff",
                "000000107fffffff7fffffff",
                "000000100000008500000000"
            })
    void damageIsRefused(String hex) {
        assertThatIOException()
                .isThrownBy(() -> read(HexFormat.of().parseHex(hex)))
                .withMessageStartingWith("a stored soft buffer is damaged: ");
    }

    @Test
    void aCutIsRefused() throws IOException {
        byte[] whole = write(new SoftBuffer(16));
        assertThatIOException().isThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 1)));
    }

    private static byte[] write(SoftBuffer buffer) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        buffer.writeTo(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static SoftBuffer read(byte[] bytes) throws IOException {
        return SoftBuffer.readFrom(new DataInputStream(new ByteArrayInputStream(bytes)));
    }
}
