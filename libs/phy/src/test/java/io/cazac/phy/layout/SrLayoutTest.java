package io.cazac.phy.layout;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.SlotLayout;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SrLayoutTest {
    @ParameterizedTest
    @CsvSource({
        "SPREAD_7, NORMAL, ALL, 1, 84",
        "SPREAD_7, NORMAL, ALL, 2, 42",
        "SPREAD_6_REPEAT, NORMAL, ALL, 2, 36",
        "SPREAD_6_REPEAT, NORMAL, HALF, 2, 18",
        "SPREAD_6_REPEAT, NORMAL, THIRD, 2, 12",
        "SPREAD_6_REPEAT, EXTENDED, ALL, 2, 36",
        "SPLIT_AROUND, NORMAL, ALL, 2, 36",
        "SPLIT_AROUND, NORMAL, HALF, 2, 12",
        "SPLIT_AROUND, EXTENDED, ALL, 2, 24",
        "SPLIT_AROUND, EXTENDED, HALF, 2, 12",
        "SPLIT_3_4, NORMAL, ALL, 2, 36",
        "SPLIT_3_4, NORMAL, HALF, 2, 18",
        "SPLIT_3_4, EXTENDED, ALL, 2, 36",
        "SPLIT_3_4, EXTENDED, HALF, 2, 18"
    })
    void hasItsNumberOfOrthogonalChannels(
            SrLayout layout, CyclicPrefix prefix, SrCovers covers, int deltaShift, int count) {
        List<PucchChannel> channels = new SrRbs(layout, 1, covers).channels(prefix, deltaShift, 0);

        assertThat(channels).hasSize(count);
        Signals.assertOrthogonal(channels);
    }

    @ParameterizedTest
    @CsvSource({
        "SPREAD_6_REPEAT, NORMAL, HALF, 0 1 2",
        "SPREAD_6_REPEAT, NORMAL, HALF, 3 4 5",
        "SPREAD_6_REPEAT, NORMAL, THIRD, 0 1",
        "SPREAD_6_REPEAT, NORMAL, THIRD, 2 3",
        "SPREAD_6_REPEAT, NORMAL, THIRD, 4 5",
        "SPLIT_AROUND, NORMAL, HALF, 2 3 4",
        "SPLIT_AROUND, NORMAL, HALF, 0 1 5 6",
        "SPLIT_AROUND, EXTENDED, HALF, 2 3",
        "SPLIT_AROUND, EXTENDED, HALF, 0 1 4 5",
        "SPLIT_3_4, NORMAL, HALF, 0 1 2",
        "SPLIT_3_4, NORMAL, HALF, 3 4 5 6",
        "SPLIT_3_4, EXTENDED, HALF, 0 1 2",
        "SPLIT_3_4, EXTENDED, HALF, 3 4 5"
    })
    void onlyTheHighDopplerCoversAreOrthogonalOverPartOfTheSlot(
            SrLayout layout, CyclicPrefix prefix, SrCovers covers, String part) {
        List<Integer> symbols =
                Arrays.stream(part.split(" ")).map(Integer::valueOf).toList();

        assertThat(Signals.worstCorrelation(new SrRbs(layout, 1, covers).channels(prefix, 2, 0), symbols))
                .isLessThan(Signals.ZERO);
        assertThat(Signals.worstCorrelation(new SrRbs(layout, 1, SrCovers.ALL).channels(prefix, 2, 0), symbols))
                .isGreaterThan(0.5);
    }

    @Test
    void noTwoCoversOfLengthSevenAreOrthogonalOverPartOfTheSlot() {
        SlotLayout layout = SrLayout.SPREAD_7.slotLayout(NORMAL);

        for (int other = 1; other < 7; other++) {
            for (int length = 1; length < 7; length++) {
                assertThat(correlation(layout, 0, other, 0, length)).isGreaterThan(Math.sin(Math.PI / 7) / length);
            }
        }
    }

    @Test
    void theSeventhSymbolRepeatsTheFirst() {
        assertThat(SrLayout.SPREAD_6_REPEAT.slotLayout(NORMAL).dataCovers())
                .hasSize(6)
                .allSatisfy(cover -> assertThat(cover.turns(6)).isEqualTo(cover.turns(0)));
    }

    @Test
    void theFivePlusFourSplitHasEightCoversOfWhichFourAreOrthogonalOverEachPart() {
        SlotLayout layout = SrLayout.splitFiveFour();

        assertThat(layout.symbolCount()).isEqualTo(9);
        assertThat(layout.dataCovers()).hasSize(8);
        for (int one = 0; one < 8; one++) {
            for (int other = 0; other < one; other++) {
                assertThat(correlation(layout, one, other, 0, 9)).isLessThan(Signals.ZERO);
                boolean apartInEachPart = correlation(layout, one, other, 0, 5) < Signals.ZERO
                        && correlation(layout, one, other, 5, 9) < Signals.ZERO;
                assertThat(apartInEachPart).isEqualTo(one != other + 4);
            }
        }
    }

    private static double correlation(SlotLayout layout, int one, int other, int firstSymbol, int endSymbol) {
        Cover first = layout.dataCovers().get(one);
        Cover second = layout.dataCovers().get(other);
        double re = 0;
        double im = 0;
        for (int symbol = firstSymbol; symbol < endSymbol; symbol++) {
            double angle = 2 * Math.PI * (first.turns(symbol) - second.turns(symbol));
            re += layout.despreadingWeights().get(symbol) * Math.cos(angle);
            im += layout.despreadingWeights().get(symbol) * Math.sin(angle);
        }
        return Math.hypot(re, im) / (endSymbol - firstSymbol);
    }
}
