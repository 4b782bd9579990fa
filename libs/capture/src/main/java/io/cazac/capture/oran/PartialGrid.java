package io.cazac.capture.oran;

import io.cazac.capture.oran.Message.Section;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import java.nio.ByteBuffer;
import java.util.BitSet;

/** One antenna's subframe while its sections come in, and which PRBs have. */
final class PartialGrid {
    private final Grid grid;
    private final int bandwidthRbs;
    private final BitSet received = new BitSet();

    PartialGrid(GridRegion full) {
        this.grid = new Grid(full);
        this.bandwidthRbs = full.bandwidthRbs();
    }

    /** Returns the place of a PRB in the sets of this class. */
    static int bit(int symbol, int rb, int bandwidthRbs) {
        return symbol * bandwidthRbs + rb;
    }

    Grid grid() {
        return grid;
    }

    void add(Section section, ByteBuffer body, boolean swapIq) {
        Compression compression = section.compression();
        float[] first = swapIq ? grid.im() : grid.re();
        float[] second = swapIq ? grid.re() : grid.im();
        for (int i = 0; i < section.count(); i++) {
            int rb = section.firstPrb() + i * section.step();
            int to = grid.region().offset(section.symbol(), rb);
            compression.unpack(body, section.at() + i * compression.prbBytes(), first, second, to);
            received.set(bit(section.symbol(), rb, bandwidthRbs));
        }
    }

    boolean isFull() {
        return received.nextClearBit(0) == bit(grid.region().prefix().symbolsPerSubframe(), 0, bandwidthRbs);
    }

    boolean reachesLastSymbol() {
        return received.length() > bit(grid.region().prefix().symbolsPerSubframe() - 1, 0, bandwidthRbs);
    }

    boolean holds(BitSet needed) {
        return needed.stream().allMatch(received::get);
    }
}
