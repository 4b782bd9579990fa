package io.cazac.phy;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import java.util.Arrays;
import java.util.List;

/** One antenna's resource elements for one subframe. The arrays are live, and {@link GridRegion#offset} indexes them. */
public final class Grid {
    private final GridRegion region;
    private final float[] re;
    private final float[] im;
    private List<PrachBins> prach = List.of();

    /** Creates a grid of zeros. */
    public Grid(GridRegion region) {
        this.region = region;
        this.re = new float[region.size()];
        this.im = new float[region.size()];
    }

    public GridRegion region() {
        return region;
    }

    public float[] re() {
        return re;
    }

    public float[] im() {
        return im;
    }

    /** Returns what this subframe holds of each period of a preamble. It is empty where nothing of the PRACH was received. */
    public List<PrachBins> prach() {
        return prach;
    }

    public void setPrach(List<PrachBins> periods) {
        prach = List.copyOf(periods);
    }

    public void clear() {
        prach = List.of();
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    /** Fills the resource elements from a grid that holds at least its region. */
    public void copyFrom(Grid wider) {
        for (int symbol = 0; symbol < region.prefix().symbolsPerSubframe(); symbol++) {
            for (int rb = 0; rb < region.bandwidthRbs(); rb++) {
                if (region.holds(symbol, rb)) {
                    int from = wider.region.offset(symbol, rb);
                    int to = region.offset(symbol, rb);
                    System.arraycopy(wider.re, from, re, to, SUBCARRIERS_PER_RB);
                    System.arraycopy(wider.im, from, im, to, SUBCARRIERS_PER_RB);
                }
            }
        }
    }
}
