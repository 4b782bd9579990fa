package io.cazac.phy;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import java.util.Arrays;

/** One antenna's resource elements for one subframe. The arrays are live, and {@link GridRegion#offset} indexes them. */
public final class Grid {
    private final GridRegion region;
    private final float[] re;
    private final float[] im;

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

    public void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    /** Fills this grid from one that holds at least its region. */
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
