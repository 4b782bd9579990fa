package io.cazac.mac.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CellTimelineTest {
    private static final CellConfig CELL = CellConfig.of(
            Carrier.of(1, 6, CyclicPrefix.NORMAL), Downlink.of(1, 6), new PucchConfig(2, 1, 0, 4), null, List.of());

    @Test
    void shouldChangeAtTheExactTtiInAnyOrderOfAsking() {
        var timeline = new CellTimeline(
                CELL,
                List.of(
                        new UeSpan(ue(70, 1), 200, 10_300),
                        new UeSpan(ue(70, 0), 100, 200),
                        UeSpan.permanent(ue(71, 2))));

        assertThat(timeline.at(10_300).ues()).containsExactly(ue(71, 2));
        assertThat(timeline.at(99).ues()).containsExactly(ue(71, 2));
        assertThat(timeline.at(10_299).ues()).containsExactly(ue(70, 1), ue(71, 2));
        assertThat(timeline.at(200).ues()).containsExactly(ue(70, 1), ue(71, 2));
        assertThat(timeline.at(100).ues()).containsExactly(ue(70, 0), ue(71, 2));
        assertThat(timeline.at(100)).isSameAs(timeline.at(199));
    }

    @Test
    void shouldRefuseSpansThatOverlapOrAreEmpty() {
        assertThatThrownBy(() ->
                        new CellTimeline(CELL, List.of(new UeSpan(ue(70, 0), 0, 11), new UeSpan(ue(70, 1), 10, 20))))
                .hasMessageContaining("rnti 70 is given to two UEs at once");
        assertThatThrownBy(() -> new UeSpan(ue(70, 0), 10, 10))
                .hasMessageContaining("until is 10; allowed: more than from");
    }

    @Test
    void shouldWarnOfASharedResourceOnlyWhileBothUesAreThere() {
        var first = new UeSpan(ue(71, 0), 0, 100);

        assertThat(new CellTimeline(CELL, List.of(first, new UeSpan(ue(70, 0), 100, 200))).warnings())
                .isEmpty();
        assertThat(new CellTimeline(CELL, List.of(first, new UeSpan(ue(70, 0), 99, 200))).warnings())
                .singleElement()
                .asString()
                .startsWith("rnti 70: the SR has the resource");
    }

    @Test
    void shouldAddUpFromItsChanges() {
        SplittableRandom random = new SplittableRandom(1);
        List<UeSpan> spans = new ArrayList<>();
        for (int rnti = 70; rnti < 90; rnti++) {
            for (int from = random.nextInt(20), until; from < 200; from = until + 10 * random.nextInt(2)) {
                until = from + 1 + random.nextInt(30);
                spans.add(new UeSpan(
                        random.nextBoolean() ? UeConfig.ackOnly(rnti) : ue(rnti, random.nextInt(3)), from, until));
            }
        }
        var timeline = new CellTimeline(CELL, spans);
        CellConfig cell = CELL;

        for (int tti = 0; tti < 250; tti++) {
            CellChange change = CellChange.between(cell, timeline.at(tti));
            assertThat(change.cell().ues()).noneMatch(cell.ues()::contains);
            cell = change.applyTo(cell);
            assertThat(cell).isEqualTo(timeline.at(tti));
        }
    }

    private static UeConfig ue(int rnti, int srResource) {
        return new UeConfig(rnti, 1, new SrConfig(srResource, 5), null, null);
    }
}
