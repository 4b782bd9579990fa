package io.cazac.phy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RbSetTest {
    @Test
    void aUnionOfRangesAnswersAsABitSetDoes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            RbSet set = RbSet.EMPTY;
            BitSet bits = new BitSet();
            for (int run = 0; run < trial % 4; run++) {
                int first = random.nextInt(111);
                int count = random.nextInt(111 - first);
                set = set.union(RbSet.range(first, count));
                bits.set(first, first + count);
            }

            assertThat(set).isEqualTo(RbSet.of(bits)).hasSameHashCodeAs(RbSet.of(bits));
            assertThat(set.toBitSet()).isEqualTo(bits);
            assertThat(set.size()).isEqualTo(bits.cardinality());
            for (int rb = 0; rb <= 110; rb++) {
                assertThat(set.contains(rb)).isEqualTo(bits.get(rb));
                assertThat(set.nextRb(rb)).isEqualTo(bits.nextSetBit(rb));
                assertThat(set.runEnd(rb)).isEqualTo(bits.nextClearBit(rb));
            }
        }
    }

    @Test
    void refusesRbsThatNoBandHas() {
        assertThatIllegalArgumentException().isThrownBy(() -> RbSet.range(-1, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> RbSet.range(100, 11));
        assertThatIllegalArgumentException().isThrownBy(() -> RbSet.of(BitSet.valueOf(new long[] {0, 1L << 46})));
    }
}
