package io.cazac.phy.srs;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.sequence.BaseSequence;
import java.util.List;

/**
 * One comb of one band, less its base sequence, ready for {@link DelayBasis#transform}. There are two rows, real and
 * imaginary, for each segment of each live antenna. Each antenna is scaled to unit energy, so that no decision depends on its gain.
 */
final class BandSamples {
    static final int MAX_ROWS = 2 * DelayBasis.MAX_SEGMENTS * Carrier.MAX_ANTENNAS;

    final float[] rows = new float[2 * SrsResource.MAX_RBS * SrsResource.ELEMENTS_PER_RB * Carrier.MAX_ANTENNAS];

    /** For each live antenna, its place among the grids and the energy that scaling took away. */
    final int[] gridIndex = new int[Carrier.MAX_ANTENNAS];

    final double[] energy = new double[Carrier.MAX_ANTENNAS];

    /** How many antennas hold something other than zeros, and nothing but numbers. */
    int antennas;

    int segments;

    void load(SrsResource band, DelayBasis basis, BaseSequence base, List<Grid> grids) {
        segments = band.subbandCount() / basis.subbands;
        antennas = 0;
        for (int index = 0; index < grids.size(); index++) {
            Grid grid = grids.get(index);
            int first = band.firstElement(grid.region());
            double total = energy(grid, first, base.length());
            float scale = (float) (1 / Math.sqrt(total));
            if (scale > 0 && Float.isFinite(scale)) {
                for (int segment = 0; segment < segments; segment++) {
                    fold(grid, first, base, scale, segment, basis.elements);
                }
                gridIndex[antennas] = index;
                energy[antennas++] = total;
            }
        }
    }

    private static double energy(Grid grid, int first, int count) {
        float[] re = grid.re();
        float[] im = grid.im();
        double sum = 0;
        for (int k = first; k < first + 2 * count; k += 2) {
            sum += (double) re[k] * re[k] + (double) im[k] * im[k];
        }
        return sum;
    }

    /** Pairs the elements about the segment's middle: their sum meets the cosines, and j times their difference the sines. */
    private void fold(Grid grid, int first, BaseSequence base, float scale, int segment, int elements) {
        float[] re = grid.re();
        float[] im = grid.im();
        int middle = segment * elements + elements / 2;
        int to = 2 * (antennas * segments + segment) * elements;
        for (int pair = 0; pair < elements / 2; pair++, to += 2) {
            int up = middle + pair;
            int down = middle - 1 - pair;
            float upRe = re[first + 2 * up] * base.re(up) + im[first + 2 * up] * base.im(up);
            float upIm = im[first + 2 * up] * base.re(up) - re[first + 2 * up] * base.im(up);
            float downRe = re[first + 2 * down] * base.re(down) + im[first + 2 * down] * base.im(down);
            float downIm = im[first + 2 * down] * base.re(down) - re[first + 2 * down] * base.im(down);
            rows[to] = (upRe + downRe) * scale;
            rows[to + 1] = (downIm - upIm) * scale;
            rows[to + elements] = (upIm + downIm) * scale;
            rows[to + elements + 1] = (upRe - downRe) * scale;
        }
    }
}
