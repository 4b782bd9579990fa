package io.cazac.phy.coding;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TablesTest {
    @Test
    void everyBlockSizeSplitsIntoCodeBlocksThatHoldIt() {
        for (int rbCount = 1; rbCount <= 110; rbCount++) {
            for (int index = 0; index <= 26; index++) {
                int bits = TransportBlockSize.bits(index, rbCount);
                CodeBlocks blocks = CodeBlocks.of(bits);
                assertThat(8 * blocks.count() * blocks.payloadBytes()).isEqualTo(bits + 24);
            }
        }
    }

    @Test
    @NeedsReferenceData
    void theBlockSizesAreTheStandards() throws IOException {
        for (int[] row : reference("tbs.csv", 110)) {
            for (int index = 0; index <= 26; index++) {
                assertThat(TransportBlockSize.bits(index, row[0])).isEqualTo(row[1 + index]);
            }
        }
    }

    @Test
    @NeedsReferenceData
    void theInterleaversAreTheStandards() throws IOException {
        for (int[] row : reference("qpp.csv", 188)) {
            for (long step : new long[] {1, 2, row[0] - 3}) {
                assertThat(TurboCode.of(row[0]).interleaved((int) step))
                        .isEqualTo((row[1] * step + row[2] * step * step) % row[0]);
            }
        }
    }

    @Test
    @NeedsReferenceData
    void theBlockCodeIsTheStandards() throws IOException {
        for (int[] row : reference("rm32.csv", 32)) {
            for (int column = 0; column < 11; column++) {
                byte[] bits = new byte[column + 1];
                bits[column] = 1;
                assertThat(ControlCoding.encode(bits, 64)[32 + row[0]]).isEqualTo((byte) row[1 + column]);
            }
        }
    }

    private static List<int[]> reference(String name, int rowCount) throws IOException {
        List<int[]> rows = Files.readAllLines(Shared.path("spec/tables/" + name)).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .toList();
        assertThat(rows).hasSize(rowCount);
        return rows;
    }
}
