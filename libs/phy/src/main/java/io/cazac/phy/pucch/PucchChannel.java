package io.cazac.phy.pucch;

/**
 * One control resource, resolved: its layout, its pair of RBs and its code in each slot.
 *
 * @param rbIndex m of TS 36.211 5.4.3, which counts pairs of RBs inward from the band's edges
 */
public record PucchChannel(SlotLayout layout, int rbIndex, SlotCode even, SlotCode odd) {
    /** Returns the code in a slot of the subframe, 0 or 1. */
    public SlotCode code(int slot) {
        return slot == 0 ? even : odd;
    }

    /** Returns the physical RB in a slot of the subframe, 0 or 1. */
    public int rb(int slot, int bandwidthRbs) {
        return (rbIndex + slot) % 2 == 0 ? rbIndex / 2 : bandwidthRbs - 1 - rbIndex / 2;
    }

    /** Returns how many RBs a grid must keep at each edge to hold this channel. */
    public int edgeRbs() {
        return rbIndex / 2 + 1;
    }
}
