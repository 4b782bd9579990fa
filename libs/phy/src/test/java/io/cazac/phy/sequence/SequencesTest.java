package io.cazac.phy.sequence;

import static io.cazac.phy.CyclicPrefix.EXTENDED;
import static io.cazac.phy.CyclicPrefix.NORMAL;
import static java.util.stream.Collectors.joining;
import static java.util.stream.IntStream.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cazac.phy.Carrier;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values were computed from the formulas of TS 36.211 by another program. */
class SequencesTest {
    @ParameterizedTest
    @CsvSource({
        "0, 00000010000110100001001001111010",
        "150, 00111100010000100010011000110010",
        "78910004, 010001011000110011011010011110011111000100111001"
    })
    void goldSequence(int seed, String expected) {
        var sequence = new GoldSequence(seed);

        assertThat(range(0, expected.length())
                        .mapToObj(i -> "" + sequence.next(1))
                        .collect(joining()))
                .isEqualTo(expected);
        assertThat(GoldSequence.firstBits(seed)).isEqualTo(new GoldSequence(seed).next(31));
    }

    @Test
    void cellShifts() {
        var normal = new SequenceHopping(Carrier.of(150, 25, NORMAL));
        var extended = new SequenceHopping(Carrier.of(150, 25, EXTENDED));

        assertThat(range(0, 7).map(symbol -> normal.cellShift(0, symbol)))
                .containsExactly(60, 66, 100, 76, 237, 224, 58);
        assertThat(range(0, 7).map(symbol -> normal.cellShift(19, symbol)))
                .containsExactly(82, 138, 203, 184, 90, 65, 213);
        assertThat(range(0, 6).map(symbol -> extended.cellShift(1, symbol))).containsExactly(58, 20, 3, 5, 63, 11);
    }

    @Test
    void groupHopping() {
        var hopping = new SequenceHopping(new Carrier(150, 25, NORMAL, true, false, 0));

        assertThat(range(0, 20).map(hopping::group))
                .containsExactly(7, 14, 3, 5, 13, 16, 12, 13, 16, 4, 6, 16, 3, 14, 5, 22, 12, 25, 9, 26);
    }

    @Test
    void sequenceHoppingTouchesOnlyLongSequences() {
        var hopping = new SequenceHopping(new Carrier(150, 25, NORMAL, false, true, 7));

        assertThat(range(0, 20).mapToObj(slot -> "" + hopping.number(slot, 72)).collect(joining()))
                .isEqualTo("01110100100100110111");
        assertThat(range(0, 20).map(slot -> hopping.number(slot, 60))).containsOnly(0);
    }

    @Test
    void zadoffChu() {
        var base = new BaseSequence(5, 1, 144);

        assertThat(new float[] {base.re(1), base.im(1), base.re(143), base.im(143)})
                .containsExactly(new float[] {0.38529f, -0.92279f, 0.68685f, 0.72680f}, within(1e-5f));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 24})
    @NeedsReferenceData
    void shortSequencesFollowTheStandardsTables(int length) throws IOException {
        List<String> rows = Files.readAllLines(Shared.path("spec/tables/phi" + length + ".csv"));

        for (int group = 0; group < BaseSequence.GROUPS; group++) {
            var base = new BaseSequence(group, 0, length);
            String phases = range(0, length)
                    .mapToObj(n -> "" + Math.round(Math.atan2(base.im(n), base.re(n)) * 4 / Math.PI))
                    .collect(joining(","));
            assertThat(group + "," + phases).isEqualTo(rows.get(group + 1));
        }
    }
}
