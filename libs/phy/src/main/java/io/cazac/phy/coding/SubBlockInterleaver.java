package io.cazac.phy.coding;

/** The matrix that rate matching fills by rows, after some dummy entries, and reads by columns (TS 36.212 5.1.4). */
final class SubBlockInterleaver {
    static final int COLUMNS = 32;

    private SubBlockInterleaver() {}

    static int rows(int streamBits) {
        return (streamBits + COLUMNS - 1) / COLUMNS;
    }

    /** Returns the column that the turbo code reads at a turn (Table 5.1.4-1). */
    static int turboColumn(int turn) {
        return Integer.reverse(turn) >>> 27;
    }

    /** Returns the column that the convolutional code reads at a turn (Table 5.1.4-2). */
    static int convolutionalColumn(int turn) {
        return turboColumn(turn) ^ 1;
    }

    /** Returns the bit of the stream at an entry, or a negative number for a dummy. Past the end comes the first entry. */
    static int bitAt(int row, int column, int streamBits) {
        int entries = COLUMNS * rows(streamBits);
        return (COLUMNS * row + column) % entries - (entries - streamBits);
    }
}
