package io.cazac.mac.harq;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.Cells;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HarqRouterTest {
    private final CellConfig cell = Cells.with(UeConfig.ackOnly(70));
    private HarqRouter router = new HarqRouter(cell);
    private long tti;

    @Test
    void dropsAfterTheFourthFailureOfAnyKindAndStartsAfresh() {
        assertThat(Stream.of("N", "DTX", "LOST", "N", "A").map(value -> route(0, 1, value)))
                .containsExactly("1 retransmit", "2 retransmit", "3 retransmit", "4 drop", "1 done");
    }

    @Test
    void countsEachProcessAndCodewordOnItsOwn() {
        assertThat(route(0, 2, "AN")).isEqualTo("1 done, 1 retransmit");
        assertThat(route(1, 2, "NA")).isEqualTo("1 retransmit, 1 done");
        assertThat(route(0, 1, "A")).isEqualTo("1 done");
        assertThat(route(0, 2, "AA")).isEqualTo("1 done, 2 done");
    }

    @Test
    void feedbackOnThePuschIsUnknownAndStartsAfresh() {
        assertThat(Stream.of("N", "PUSCH", "A").map(value -> route(0, 1, value)))
                .containsExactly("1 retransmit", "2 unknown", "1 done");
    }

    @Test
    void successorGoesOnFromASnapshot() {
        route(7, 2, "NN");
        router = HarqRouter.restore(cell, router.snapshot());

        assertThat(route(7, 2, "AN")).isEqualTo("2 done, 2 retransmit");
    }

    @Test
    void onlyAUeThatLeavesStartsAfresh() {
        route(7, 2, "NN");
        router.reconfigure(Cells.with(UeConfig.ackOnly(70), UeConfig.ackOnly(71)));
        assertThat(route(7, 2, "NN")).isEqualTo("2 retransmit, 2 retransmit");

        router.reconfigure(Cells.with());
        assertThat(route(7, 2, "AA")).isEqualTo("1 done, 1 done");
    }

    private String route(int process, int codewords, String value) {
        tti++;
        SubframePlan plan =
                new SubframePlan(tti, List.of(new Assignment(tti - 4, 70, 0, codewords, process)), List.of());
        Uci ack = Uci.unmeasured(70, UciKind.ACK, UciValue.parse(UciKind.ACK, value));
        return router.route(plan, new SubframeUci(tti, List.of(ack))).outcomes().stream()
                .map(outcome -> outcome.attempt() + " " + outcome.action().text())
                .collect(Collectors.joining(", "));
    }
}
