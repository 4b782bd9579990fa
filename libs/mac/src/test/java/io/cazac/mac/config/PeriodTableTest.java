package io.cazac.mac.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodTableTest {
    @ParameterizedTest
    @CsvSource({
        "SR, 0, 5, 0", "SR, 14, 10, 9", "SR, 154, 80, 79", "SR, 156, 2, 1", "SR, 157, 1, 0",
        "CQI, 1, 2, 1", "CQI, 37, 40, 0", "CQI, 316, 160, 159", "CQI, 318, 32, 0", "CQI, 541, 128, 127"
    })
    void mapsIndicesAndOccasionsBothWays(PeriodTable table, int index, int periodMs, int offset) {
        assertThat(table.occasions(index)).isEqualTo(new Periodicity(periodMs, offset));
        assertThat(table.index(new Periodicity(periodMs, offset))).isEqualTo(index);
    }

    @Test
    void refusesReservedIndices() {
        assertThatThrownBy(() -> PeriodTable.CQI.occasions(317))
                .hasMessage("cqi-pmi-ConfigIndex is 317, which is reserved; allowed: 0 to 316 and 318 to 541");
        assertThatThrownBy(() -> PeriodTable.SR.occasions(158)).hasMessage("sr-ConfigIndex is 158; allowed: 0 to 157");
    }

    @Test
    void rankLeadsTheCqiByItsOffset() {
        assertThat(new CqiConfig(0, 8, 322 + 3, true).riOccasions()).isEqualTo(new Periodicity(40, 38));
    }

    @Test
    void periodThatDoesNotDivideTheFrameCycleRestartsWithIt() {
        Periodicity rank = new CqiConfig(0, 414, 805, true).riOccasions();

        assertThat(LongStream.range(0, 16_000).filter(rank::includes))
                .containsExactly(0L, 4096L, 8192L, 10_240L, 14_336L);
    }
}
