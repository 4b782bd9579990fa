package io.cazac.phy.pusch;

import io.cazac.phy.Carrier;
import io.cazac.phy.sequence.GoldSequence;

/** One subframe's scrambling sequence (TS 36.211 5.3.1), looked up by the cells of the channel interleaver. */
final class Scrambling {
    private final int cellId;
    private final GoldSequence sequence = new GoldSequence(0);
    private final byte[] cells;

    Scrambling(Carrier carrier) {
        cellId = carrier.cellId();
        cells = new byte[PuschFormat.symbols(carrier.prefix(), carrier.bandwidthRbs(), false)];
    }

    /** Generates the sequence, which runs down one column after another. */
    void select(PuschFormat format, long tti, int columns) {
        sequence.restart(format.rnti() << 14 | Carrier.subframeOf(tti) << 9 | cellId);
        int bits = format.modulationBits();
        int mask = (1 << bits) - 1;
        int end = format.rbs().subcarriers() * columns;
        for (int column = 0; column < columns; column++) {
            for (int cell = column; cell < end; cell += 4 * columns) {
                int word = sequence.next(4 * bits);
                cells[cell] = (byte) (word & mask);
                cells[cell + columns] = (byte) (word >> bits & mask);
                cells[cell + 2 * columns] = (byte) (word >> (2 * bits) & mask);
                cells[cell + 3 * columns] = (byte) (word >> (3 * bits));
            }
        }
    }

    /** Returns the bits for one modulation symbol, the first as the least significant. */
    int bits(int cell) {
        return cells[cell];
    }
}
