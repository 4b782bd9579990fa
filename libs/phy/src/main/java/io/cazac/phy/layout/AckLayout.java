package io.cazac.phy.layout;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.SlotLayout;
import java.util.List;

/** The ACK structures of US 8,767,872 that LTE did not adopt. Neither has a shortened form. */
public enum AckLayout {
    /** Figure 3A, with any of the four Walsh covers (equation 6) on the data, whatever the DFT cover on the pilots. */
    FREE_COVERS(CyclicPrefix.NORMAL, "ack-free-covers", List.of(2, 3, 4), Walsh.ROWS),

    /** Three pilots and three data symbols. The patent does not place them; we alternate them, to follow a changing channel. */
    THREE_PLUS_THREE(CyclicPrefix.EXTENDED, "ack-three-plus-three", List.of(1, 3, 5), Cover.dft(3));

    /** The covers on the three pilots, and so the channels on each cyclic shift. */
    static final int PILOT_COVERS = 3;

    private final CyclicPrefix prefix;

    @SuppressWarnings("ImmutableEnumChecker") // SlotLayout copies its lists.
    private final SlotLayout slotLayout;

    AckLayout(CyclicPrefix prefix, String name, List<Integer> pilots, List<Cover> dataCovers) {
        this.prefix = prefix;
        this.slotLayout = SlotLayout.spread(
                name, prefix.symbolsPerSlot(), pilots, Cover.dft(PILOT_COVERS), dataCovers, List.of());
    }

    /** Returns the prefix whose slot this layout fills. */
    public CyclicPrefix prefix() {
        return prefix;
    }

    public SlotLayout slotLayout() {
        return slotLayout;
    }

    /** Returns the name in cell.yaml. */
    @Override
    public String toString() {
        return slotLayout.name();
    }
}
