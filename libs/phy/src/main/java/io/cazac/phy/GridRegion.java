package io.cazac.phy;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.internal.Ranges;

/**
 * The part of a subframe's resource grid that is kept, and its order in memory: symbol by symbol, each with rising frequency.
 *
 * @param edgeRbs the RBs kept at each edge of the band in every symbol; half the band or more keeps it all
 * @param sounding whether the last symbol, which SRS uses, is kept whole
 */
public record GridRegion(int bandwidthRbs, CyclicPrefix prefix, int edgeRbs, boolean sounding) {
    public GridRegion {
        Ranges.check("ul-Bandwidth", bandwidthRbs, 6, 110);
        Ranges.check("the number of edge RBs", edgeRbs, 0, 110);
        edgeRbs = Math.min(edgeRbs, (bandwidthRbs + 1) / 2);
    }

    /** Returns the region that holds every resource element. */
    public static GridRegion full(int bandwidthRbs, CyclicPrefix prefix) {
        return new GridRegion(bandwidthRbs, prefix, bandwidthRbs, true);
    }

    /** Returns the number of resource elements kept. */
    public int size() {
        int last = prefix.symbolsPerSubframe() - 1;
        return SUBCARRIERS_PER_RB * (last * controlRbs() + rbCount(last));
    }

    /** Returns how many RBs are kept of a symbol, counted through the subframe. */
    public int rbCount(int symbol) {
        return sounding && symbol == prefix.symbolsPerSubframe() - 1 ? bandwidthRbs : controlRbs();
    }

    public boolean holds(int symbol, int rb) {
        return rb >= 0 && rb < bandwidthRbs && (rb < edgeRbs || rb >= edgeRbs + bandwidthRbs - rbCount(symbol));
    }

    /** Returns the index of an RB's lowest subcarrier in one symbol. The RB must be one that the region holds. */
    public int offset(int symbol, int rb) {
        if (!holds(symbol, rb)) {
            throw new IllegalArgumentException("RB " + rb + " of symbol " + symbol + " is outside " + this);
        }
        int position = rb < edgeRbs ? rb : rb - bandwidthRbs + rbCount(symbol);
        return SUBCARRIERS_PER_RB * (symbol * controlRbs() + position);
    }

    private int controlRbs() {
        return Math.min(2 * edgeRbs, bandwidthRbs);
    }
}
