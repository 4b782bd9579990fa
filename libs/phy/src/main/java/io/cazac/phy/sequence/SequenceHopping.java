package io.cazac.phy.sequence;

import io.cazac.phy.Carrier;

/** How a cell's sequences change from slot to slot. Slots are counted in the frame, 0 to 19. */
public final class SequenceHopping {
    private static final int SLOTS = 2 * Carrier.SUBFRAMES_PER_FRAME;
    private static final int SHORTEST_WITH_TWO_NUMBERS = 72;

    private final int[] groups = new int[SLOTS];
    private final int[] numbers = new int[SLOTS];
    private final int[][] cellShifts;

    public SequenceHopping(Carrier carrier) {
        int id = carrier.cellId();
        int idGroup = id / BaseSequence.GROUPS;
        var groupBits = new GoldSequence(idGroup);
        var numberBits = new GoldSequence(32 * idGroup + (id + carrier.groupAssignment()) % BaseSequence.GROUPS);
        var shiftBits = new GoldSequence(id);
        cellShifts = new int[SLOTS][carrier.prefix().symbolsPerSlot()];
        for (int slot = 0; slot < SLOTS; slot++) {
            groups[slot] = (id + (carrier.groupHopping() ? groupBits.next(8) : 0)) % BaseSequence.GROUPS;
            numbers[slot] = carrier.sequenceHopping() && !carrier.groupHopping() ? numberBits.next(1) : 0;
            for (int symbol = 0; symbol < cellShifts[slot].length; symbol++) {
                cellShifts[slot][symbol] = shiftBits.next(8);
            }
        }
    }

    /** Returns the group u of PUCCH and SRS (TS 36.211 5.5.1.3). */
    public int group(int slot) {
        return groups[slot];
    }

    /** Returns the number v of a sequence with {@code length} elements (5.5.1.4). */
    public int number(int slot, int length) {
        return length >= SHORTEST_WITH_TWO_NUMBERS ? numbers[slot] : 0;
    }

    /** Returns the cell's part of the PUCCH's cyclic shift, 0 to 255 (5.4). */
    public int cellShift(int slot, int symbol) {
        return cellShifts[slot][symbol];
    }
}
