package io.cazac.phy.pucch;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static java.util.stream.Collectors.joining;
import static java.util.stream.IntStream.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.phy.CyclicPrefix;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values were computed from the formulas of TS 36.211 and 36.212 by another program. */
class LteChannelsTest {
    @ParameterizedTest
    @CsvSource({
        // prefix, delta, Ncs, N2, index, m, then n', cover and shift in each slot
        "NORMAL, 2, 0, 0, 2, 0, 2, 0, 4, 8, 1, 5",
        "NORMAL, 2, 0, 0, 14, 0, 14, 2, 4, 6, 1, 1",
        "NORMAL, 2, 6, 2, 5, 2, 5, 1, 5, 5, 1, 5",
        "NORMAL, 2, 6, 2, 30, 4, 3, 0, 6, 11, 1, 11",
        "NORMAL, 1, 0, 1, 35, 1, 35, 2, 11, 33, 2, 9",
        "EXTENDED, 2, 0, 0, 7, 0, 7, 1, 3, 2, 0, 4"
    })
    void format1(ArgumentsAccessor row) {
        var config = new PucchConfig(row.getInteger(1), row.getInteger(3), row.getInteger(2), 0);

        PucchChannel channel =
                PucchResources.lte(row.get(0, CyclicPrefix.class), config).ack(row.getInteger(4));

        assertThat(channel.rbIndex()).isEqualTo(row.getInteger(5));
        for (int slot = 0; slot < 2; slot++) {
            SlotCode code = channel.code(slot);
            assertThat(List.of(code.quarterTurns(), code.pilotCover(), code.shift()))
                    .containsExactly(
                            row.getInteger(6 + 3 * slot) % 2,
                            row.getInteger(7 + 3 * slot),
                            row.getInteger(8 + 3 * slot));
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 5, 6", "24, 7, 10", "27, 10, 7"})
    void format2(int index, int evenShift, int oddShift) {
        PucchChannel channel =
                PucchResources.lte(NORMAL, new PucchConfig(2, 2, 6, 0)).report(index);

        assertThat(List.of(channel.even().shift(), channel.odd().shift())).containsExactly(evenShift, oddShift);
    }

    @Test
    void reportCode() {
        assertThat(range(0, 20)
                        .mapToObj(bit -> "" + Integer.bitCount(0b1011 & BlockCode.LTE.parityMask(bit, 4)) % 2)
                        .collect(joining()))
                .isEqualTo("10011100010000110001");
    }

    @Test
    @NeedsReferenceData
    void reportCodeFollowsTheStandardsTable() throws IOException {
        List<Integer> rows = Files.readAllLines(Shared.path("spec/tables/rm20.csv")).stream()
                .skip(1)
                .map(row -> Integer.parseInt(row.substring(row.indexOf(',')).replace(",", ""), 2))
                .toList();

        assertThat(BlockCode.LTE.rows()).isEqualTo(rows);
    }
}
