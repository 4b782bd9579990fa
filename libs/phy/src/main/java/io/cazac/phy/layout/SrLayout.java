package io.cazac.phy.layout;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.SlotLayout;
import java.util.List;
import java.util.stream.IntStream;

/** The on-off SR structures of ES 2 638 177. LTE adopted none of them. */
public enum SrLayout {
    /** Figure 2: seven covers over all seven symbols. */
    SPREAD_7("sr-spread-7"),

    /** Figure 4: six covers over six symbols, and the first block again on a seventh. */
    SPREAD_6_REPEAT("sr-spread-6-repeat"),

    /** Method 1: a short cover where an ACK has its pilots, and a Walsh cover around it. */
    SPLIT_AROUND("sr-split-around"),

    /** Method 2: a cover of three symbols, then one of the rest. */
    SPLIT_3_4("sr-split-3-4");

    private final String key;

    SrLayout(String key) {
        this.key = key;
    }

    /**
     * Returns the 5 + 4 split of a nine-symbol slot (figure 10), which no LTE frame has. Its first four covers are those with
     * the extra cover off.
     */
    public static SlotLayout splitFiveFour() {
        return OnOffLayouts.split("sr-split-5-4", 0, 5, Walsh.LTE_ORDER);
    }

    /** Returns the form for a prefix's slot. */
    public SlotLayout slotLayout(CyclicPrefix prefix) {
        boolean normal = prefix == CyclicPrefix.NORMAL;
        return switch (this) {
            case SPREAD_7 -> {
                Layouts.checkPrefix(this, CyclicPrefix.NORMAL, prefix);
                yield OnOffLayouts.spread(key, 7, 7);
            }
            case SPREAD_6_REPEAT -> OnOffLayouts.spread(key, 6, prefix.symbolsPerSlot());
            case SPLIT_AROUND ->
                OnOffLayouts.split(key, 2, normal ? 3 : 2, normal ? Walsh.LTE_ORDER : OnOffLayouts.STEADY_WALSH_PAIR);
            case SPLIT_3_4 -> OnOffLayouts.split(key, 0, 3, normal ? Walsh.LTE_ORDER : OnOffLayouts.DFT_3);
        };
    }

    /** Returns the covers of one set, as indices into the slot layout's data covers. */
    public List<Integer> covers(CyclicPrefix prefix, SrCovers set) {
        check(set);
        if (set == SrCovers.ALL) {
            return IntStream.range(0, slotLayout(prefix).dataCovers().size())
                    .boxed()
                    .toList();
        }
        return switch (this) {
            case SPREAD_7, SPREAD_6_REPEAT -> set == SrCovers.HALF ? List.of(0, 2, 4) : List.of(0, 3);
            // Of any three Walsh covers, two differ by a sign change across the gap, where Doppler bites hardest.
            case SPLIT_AROUND -> prefix == CyclicPrefix.NORMAL ? List.of(0, 2) : List.of(0, 1);
            case SPLIT_3_4 -> List.of(0, 1, 2);
        };
    }

    /** Returns the name in cell.yaml. */
    @Override
    public String toString() {
        return key;
    }

    void check(SrCovers set) {
        if (this == SPREAD_7 && set != SrCovers.ALL) {
            throw new IllegalArgumentException(key + " has no covers for high Doppler; allowed: any other SR layout");
        }
        if (this != SPREAD_6_REPEAT && set == SrCovers.THIRD) {
            throw new IllegalArgumentException("covers is third; allowed with " + key + ": all or half");
        }
    }
}
