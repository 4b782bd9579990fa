package io.cazac.phy;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GridRegionTest {
    private static final GridRegion EDGES = new GridRegion(25, NORMAL, 2, false);

    @Test
    void keptRbsFollowEachOtherInMemorySymbolBySymbol() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int bandwidth = 6 + random.nextInt(105);
            int edge = random.nextInt(bandwidth / 2 + 2);
            boolean sounding = random.nextBoolean();
            BitSet added = new BitSet();
            random.ints(trial % 3 * 20L, 0, bandwidth).forEach(added::set);
            GridRegion region = new GridRegion(bandwidth, NORMAL, edge, sounding).with(RbSet.of(added));

            int next = 0;
            for (int symbol = 0; symbol < 14; symbol++) {
                int first = next;
                for (int rb = 0; rb < bandwidth; rb++) {
                    boolean kept = rb < edge || rb >= bandwidth - edge || added.get(rb) || (sounding && symbol == 13);
                    assertThat(region.holds(symbol, rb)).isEqualTo(kept);
                    if (kept) {
                        assertThat(region.offset(symbol, rb)).isEqualTo(12 * next++);
                    }
                }
                assertThat(region.rbCount(symbol)).isEqualTo(next - first);
            }
            assertThat(region.size()).isEqualTo(12 * next);
        }
    }

    @Test
    void rbsThatAreKeptAlreadyChangeNothing() {
        GridRegion wider = EDGES.with(RbSet.range(2, 8));

        assertThat(EDGES.with(RbSet.range(23, 2))).isEqualTo(EDGES).hasSameHashCodeAs(EDGES);
        assertThat(EDGES.with(RbSet.range(5, 5)).with(RbSet.range(0, 6)))
                .isEqualTo(wider)
                .isNotEqualTo(EDGES);
        assertThat(wider.edgeRbs()).isEqualTo(2);
        assertThat(GridRegion.full(25, NORMAL).with(RbSet.range(0, 25))).isEqualTo(GridRegion.full(25, NORMAL));
    }

    @Test
    void refusesRbsOutsideTheBand() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EDGES.with(RbSet.range(20, 6)))
                .withMessage("RB 25 is outside a band of 25 RBs");
    }
}
