package io.cazac.simulator.radio;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;

/**
 * What a frequency shift does within one symbol. With phases taken at the symbol's middle, a shift of e subcarriers moves
 * sin(pi e) / (pi (e - d)) of each element to the subcarrier d above it.
 */
final class Leakage {
    /** How far leakage is followed, in RBs either side. What lies further out is under 3 % of it. */
    static final int REACH_RBS = 2;

    private static final int MAX_REACH = REACH_RBS * SUBCARRIERS_PER_RB;

    /** Leakage whose power is this far under the noise is left out. */
    private static final double NEGLIGIBLE_POWER = 0.002;

    private final float[] kernel = new float[2 * MAX_REACH + 1];
    private int reach;

    void select(double shiftHz, double power) {
        double shift = shiftHz / Carrier.SUBCARRIER_SPACING_HZ;
        if (Math.abs(shift) < 1e-6) {
            reach = 0;
            kernel[0] = 1;
            return;
        }
        double scale = StrictMath.sin(Math.PI * shift) / Math.PI;
        reach = (int) Math.min(MAX_REACH, 2 * power * scale * scale / NEGLIGIBLE_POWER);
        for (int d = -reach; d <= reach; d++) {
            kernel[reach + d] = (float) (scale / (shift - d));
        }
    }

    /** Adds one symbol of a burst to whatever part of it, and of its leakage, the grid holds. */
    void add(float[] re, float[] im, Burst burst, int symbol, Grid grid) {
        GridRegion region = grid.region();
        int from = Math.max(0, burst.firstSubcarrier - reach);
        int to = burst.firstSubcarrier + burst.width + reach;
        for (int rb = from / SUBCARRIERS_PER_RB; rb * SUBCARRIERS_PER_RB < to; rb++) {
            if (region.holds(symbol, rb)) {
                int first = rb * SUBCARRIERS_PER_RB - burst.firstSubcarrier;
                addToRb(re, im, first, burst.width, grid, region.offset(symbol, rb));
            }
        }
    }

    private void addToRb(float[] re, float[] im, int first, int width, Grid grid, int offset) {
        float[] outRe = grid.re();
        float[] outIm = grid.im();
        for (int d = -reach; d <= reach; d++) {
            float weight = kernel[reach + d];
            int source = first - d;
            int end = Math.min(SUBCARRIERS_PER_RB, width - source);
            for (int n = Math.max(0, -source); n < end; n++) {
                outRe[offset + n] += weight * re[source + n];
                outIm[offset + n] += weight * im[source + n];
            }
        }
    }
}
