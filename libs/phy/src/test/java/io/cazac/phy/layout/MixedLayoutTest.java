package io.cazac.phy.layout;

import static io.cazac.phy.CyclicPrefix.EXTENDED;
import static io.cazac.phy.CyclicPrefix.NORMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.layout.MixedRb.Signal;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MixedLayoutTest {
    private static final PucchConfig CONFIG = new PucchConfig(2, 0, 0, 0);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void eachUnguardedReportTakesThePlaceOfThreeAcks(int k) {
        Layouts mixed = Layouts.LTE.withMixed(new MixedRb(MixedLayout.UNGUARDED, k, false, false, Signal.CQI));
        Layouts free = mixed.withAck(AckRbs.of(AckLayout.FREE_COVERS)).withCqi(CqiLayout.PILOTS_2_4);
        Layouts sixSymbols =
                mixed.withAck(AckRbs.of(AckLayout.THREE_PLUS_THREE)).withCqi(CqiLayout.TWO_PILOTS);

        for (PucchResources resources : List.of(
                mixed.resources(NORMAL, CONFIG),
                free.resources(NORMAL, CONFIG),
                sixSymbols.resources(EXTENDED, CONFIG))) {
            assertThat(reports(resources)).hasSize(k);
            assertThat(acks(resources)).hasSize(18 - 3 * k);
            assertOrthogonal(resources);
        }
    }

    /** The patent counts CCEs from 1. */
    @ParameterizedTest
    @CsvSource({
        "GUARD_1, 1, false, false, 15, 3 8 15", // figure 10
        "GUARD_1, 2, false, false, 12, 3 5 8 10 15 17", // figure 11
        "GUARD_1, 1, true, false, 20, 3 8 15 20",
        "GUARD_1, 1, false, true, 13, 2 3 8 14 15",
        "GUARD_2, 1, false, false, 15, 3 9 15", // figure 12
        "GUARD_2, 2, false, false, 12, 3 5 9 11 15 17",
        "GUARD_2, 1, false, true, 14, 3 8 9 15", // four CCEs, as in figure 13
        "GUARD_2, 1, true, false, 20, 3 9 15 21",
        "GUARD_3, 1, false, false, 9, 2 6 10", // figure 14
        "GUARD_3, 2, false, false, 6, 2 4 6 8 10 12",
        "GUARD_3, 1, true, false, 12, 2 6 10 14" // figure 17
    })
    void barsThePatentsCces(
            MixedLayout layout, int shifts, boolean fourCovers, boolean guardBefore, int ackCount, String barred) {
        for (CyclicPrefix prefix : CyclicPrefix.values()) {
            PucchResources resources = Layouts.LTE
                    .withMixed(new MixedRb(layout, shifts, fourCovers, guardBefore, Signal.CQI))
                    .resources(prefix, CONFIG);

            assertThat(IntStream.range(0, 100)
                            .filter(index -> !resources.allowsAck(index))
                            .mapToObj(index -> String.valueOf(index + 1))
                            .collect(Collectors.joining(" ")))
                    .isEqualTo(barred);
            assertThat(acks(resources)).hasSize(ackCount);
            assertThat(reports(resources)).hasSize(shifts);
            assertOrthogonal(resources);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GUARD_1, false, 2, 1, 2",
        "GUARD_2, false, 2, 1, 1",
        "GUARD_3, false, 3, 2, 1",
        "GUARD_1, true, 2, 2, 1",
        "GUARD_3, true, 3, 3, 2"
    })
    void keepsAcksAwayFromAReportsEchoes(
            MixedLayout layout, boolean guardBefore, int shiftsAfter, int shiftsBefore, int acksBefore) {
        PucchResources resources = Layouts.LTE
                .withMixed(new MixedRb(layout, 1, false, guardBefore, Signal.CQI))
                .resources(NORMAL, CONFIG);

        for (int slot = 0; slot < 2; slot++) {
            List<Integer> later = shiftsLater(resources, slot);
            assertThat(later.get(0)).isEqualTo(shiftsAfter);
            assertThat(later.get(later.size() - 1)).isEqualTo(12 - shiftsBefore);
            assertThat(later).filteredOn(shifts -> shifts == 12 - shiftsBefore).hasSize(acksBefore);
        }
    }

    @Test
    void putsSrsInTheReportsPlace() {
        PucchResources resources = Layouts.LTE
                .withMixed(new MixedRb(MixedLayout.GUARD_2, 1, false, false, Signal.SR))
                .resources(NORMAL, CONFIG);

        assertThat(resources.srIndices(false)).containsExactly(2, 14).noneMatch(resources::allowsAck);
        assertThat(resources.reportCount()).isZero();
        Signals.assertOrthogonal(Stream.concat(acks(resources).stream(), Stream.of(resources.sr(2), resources.sr(14)))
                .toList());
        assertThatIllegalArgumentException().isThrownBy(() -> resources.sr(8)).withMessageContaining("any but [8]");
    }

    /** A delay lowers LTE's cyclic shift. */
    private static List<Integer> shiftsLater(PucchResources resources, int slot) {
        int report = resources.report(0).code(slot).shift();
        return acks(resources).stream()
                .map(ack -> Math.floorMod(report - ack.code(slot).shift(), 12))
                .sorted()
                .toList();
    }

    private static void assertOrthogonal(PucchResources resources) {
        Signals.assertOrthogonal(Stream.concat(acks(resources).stream(), reports(resources).stream())
                .toList());
    }

    private static List<PucchChannel> acks(PucchResources resources) {
        return IntStream.range(0, 100)
                .filter(resources::allowsAck)
                .mapToObj(resources::ack)
                .filter(channel -> channel.rbIndex() == 0)
                .toList();
    }

    private static List<PucchChannel> reports(PucchResources resources) {
        return IntStream.range(0, resources.reportCount())
                .mapToObj(resources::report)
                .toList();
    }
}
