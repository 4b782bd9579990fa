package io.cazac.phy.pucch;

import io.cazac.phy.internal.Ranges;

/**
 * What sets a channel apart from the others of its RB in one slot.
 *
 * @param shift its cyclic shift before the cell's hopping is added, 0 to 11
 * @param pilotCover an index into the layout's pilot covers; unused where there are no pilots
 * @param dataCover an index into the layout's data covers
 * @param quarterTurns the rotation of its data symbols: S(ns) of TS 36.211 5.4.1 is j to this power
 */
public record SlotCode(int shift, int pilotCover, int dataCover, int quarterTurns) {
    public SlotCode {
        Ranges.check("the cyclic shift", shift, 0, 11);
        Ranges.check("the rotation in quarter turns", quarterTurns, 0, 3);
    }

    /** Returns the code of a channel that has only a shift. */
    public static SlotCode ofShift(int shift) {
        return new SlotCode(shift, 0, 0, 0);
    }
}
