package io.cazac.mac.occasion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.mac.Cells;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.GridRegion;
import java.util.List;
import org.junit.jupiter.api.Test;

class OccasionsTest {
    private final Occasions occasions =
            new Occasions(Cells.with(new UeConfig(70, 4, null, new CqiConfig(0, 9, 161, true), Cells.srs(7))));

    @Test
    void rankTakesOverTheCqisOccasion() {
        assertThat(occasions.at(SubframePlan.empty(2)).get(0).kinds()).containsExactly(UciKind.RI);
        assertThat(occasions.at(SubframePlan.empty(12)).get(0).kinds()).containsExactly(UciKind.CQI);
        assertThat(occasions.at(SubframePlan.empty(-8)).get(0).kinds()).containsExactly(UciKind.CQI);
        assertThat(occasions.at(SubframePlan.empty(13))).isEmpty();
    }

    @Test
    void rntiThatOnlyTheScheduleNamesHasAcks() {
        assertThat(occasions.at(assigning(5, 0))).singleElement().satisfies(occasion -> {
            assertThat(occasion.rnti()).isEqualTo(5);
            assertThat(occasion.kinds()).containsExactly(UciKind.ACK);
        });
    }

    @Test
    void regionWidensForAFarCceAndHoldsTheLastSymbolOnlyForSrs() {
        assertThat(occasions.region(assigning(5, 0))).isEqualTo(new GridRegion(25, CyclicPrefix.NORMAL, 2, false));
        assertThat(occasions.region(assigning(5, 100)).edgeRbs()).isEqualTo(4);
        assertThat(occasions.region(SubframePlan.empty(10)).sounding()).isTrue();
        assertThatThrownBy(() -> occasions.region(assigning(5, 428))).hasMessage("cce is 428; allowed: 0 to 427");
    }

    private static SubframePlan assigning(int rnti, int cce) {
        return new SubframePlan(3, List.of(new Assignment(-1, rnti, cce, 1, 0)), List.of());
    }
}
