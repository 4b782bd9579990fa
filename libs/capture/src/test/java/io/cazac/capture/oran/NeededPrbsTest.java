package io.cazac.capture.oran;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.GridRegion;
import io.cazac.phy.RbSet;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class NeededPrbsTest {
    @Test
    void innerRbsAreNeededInEverySymbolButTheLast() {
        GridRegion edges = new GridRegion(25, CyclicPrefix.NORMAL, 2, true);
        BitSet expected = new BitSet();
        for (int symbol = 0; symbol < 13; symbol++) {
            expected.set(PartialGrid.bit(symbol, 10, 25), PartialGrid.bit(symbol, 14, 25));
        }

        assertThat(NeededPrbs.innerPrbs(edges.with(RbSet.range(10, 4)))).isEqualTo(expected);
        assertThat(NeededPrbs.innerPrbs(edges)).isEqualTo(new BitSet());
    }
}
