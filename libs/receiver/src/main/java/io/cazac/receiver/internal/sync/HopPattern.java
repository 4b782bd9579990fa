package io.cazac.receiver.internal.sync;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.sequence.SequenceHopping;

/** A cell's shift hopping (TS 36.211 5.4), as the step in cyclic shift between each two symbols of each slot. */
final class HopPattern {
    static final int SLOTS = 2 * Carrier.SUBFRAMES_PER_FRAME;

    private static final int ANY_BANDWIDTH = 6;

    private final int cellId;
    private final int[][] places = new int[SLOTS][];

    HopPattern(int cellId, CyclicPrefix prefix) {
        this.cellId = cellId;
        var hopping = new SequenceHopping(Carrier.of(cellId, ANY_BANDWIDTH, prefix));
        for (int slot = 0; slot < SLOTS; slot++) {
            places[slot] = new int[pairs(prefix)];
            int pair = 0;
            for (int later = 1; later < prefix.symbolsPerSlot(); later++) {
                for (int earlier = 0; earlier < later; earlier++, pair++) {
                    int step = hopping.cellShift(slot, later) - hopping.cellShift(slot, earlier);
                    places[slot][pair] = pair * SUBCARRIERS_PER_RB + Math.floorMod(step, SUBCARRIERS_PER_RB);
                }
            }
        }
    }

    /** Returns the number of pairs of symbols in a slot. */
    static int pairs(CyclicPrefix prefix) {
        return prefix.symbolsPerSlot() * (prefix.symbolsPerSlot() - 1) / 2;
    }

    int cellId() {
        return cellId;
    }

    /** Sums the entries that a slot of the frame picks from a table with 12 steps for each pair of symbols. */
    float sum(int slotInFrame, float[] table) {
        float sum = 0;
        for (int place : places[slotInFrame]) {
            sum += table[place];
        }
        return sum;
    }
}
