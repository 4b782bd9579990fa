package io.cazac.phy.pusch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pusch.PuschConfig.HoppingMode;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PuschRbsTest {
    private static final Carrier CARRIER = Carrier.of(150, 50, CyclicPrefix.NORMAL);

    @Test
    void allowsProductsOfTwoThreeAndFive() {
        assertThat(IntStream.range(-1, 130)
                        .filter(PuschRbs::isValidWidth)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(
                        "1 2 3 4 5 6 8 9 10 12 15 16 18 20 24 25 27 30 32 36 40 45 48 50 54 60 64 72 75 80 81 90 96 100 108");
    }

    @ParameterizedTest
    @CsvSource({
        "TYPE_1_QUARTER_UP, 5, 16",
        "TYPE_1_QUARTER_DOWN, 5, 38",
        "TYPE_1_HALF, 5, 27",
        "TYPE_1_QUARTER_UP, 36, 3",
        "TYPE_1_QUARTER_DOWN, 36, 25",
        "TYPE_1_HALF, 36, 14",
        "TYPE_2, 5, 42",
        "NONE, 5, 5"
    })
    void movesBySlotOrByTransmission(Hopping hopping, int first, int second) {
        var bySubframe = new PuschConfig(false, 0, 1, HoppingMode.INTER_SUBFRAME, 5);
        assertThat(PuschRbs.of(CARRIER, bySlot(1), first, 3, hopping, 7, 1)).isEqualTo(new PuschRbs(first, second, 3));
        assertThat(PuschRbs.of(CARRIER, bySubframe, first, 3, hopping, 7, 2)).isEqualTo(new PuschRbs(first, first, 3));
        assertThat(PuschRbs.of(CARRIER, bySubframe, first, 3, hopping, 7, 3))
                .isEqualTo(new PuschRbs(second, second, 3));
    }

    @ParameterizedTest
    @CsvSource({"2, 5 5 27 42 27 5 20 5 42 5", "4, 27 5 16 31 16 27 42 16 42 5"})
    void followsThePatternOfSubbands(int subbands, String firstRbs) {
        assertThat(IntStream.range(10, 15)
                        .mapToObj(tti -> PuschRbs.of(CARRIER, bySlot(subbands), 5, 3, Hopping.TYPE_2, tti, 0))
                        .map(rbs -> rbs.evenFirstRb() + " " + rbs.oddFirstRb())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(firstRbs);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 7, NONE, cannot have 7 RBs",
        "48, 3, NONE, RBs 48 to 50 reach outside",
        "22, 8, TYPE_1_HALF, after hopping",
        "0, 3, TYPE_2, outside the sub-bands",
        "12, 4, TYPE_2, splits them"
    })
    void refusesWhatCannotBe(int firstRb, int rbCount, Hopping hopping, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PuschRbs.of(CARRIER, bySlot(4), firstRb, rbCount, hopping, 1, 0))
                .withMessageContaining(cause);
    }

    private static PuschConfig bySlot(int subbands) {
        return new PuschConfig(false, 0, subbands, HoppingMode.INTRA_AND_INTER_SUBFRAME, 5);
    }
}
