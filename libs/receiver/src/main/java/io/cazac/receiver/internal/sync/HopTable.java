package io.cazac.receiver.internal.sync;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.internal.ShiftDft;
import java.util.Arrays;
import java.util.List;

/**
 * A detector of cyclic shift hopping that needs neither the PUCCH's base sequence, its format nor its channel.
 *
 * <p>Within a slot, the symbols of an RB differ only by a factor for each UE and by the cell's cyclic shift. So one symbol times
 * the conjugate of another is a tone over the subcarriers, whose frequency is the step in that shift. The table holds the power
 * of each step, for each pair of symbols in each slot of a frame. The cell's {@link HopPattern} has the greatest sum over it.
 */
final class HopTable {
    private static final int N = SUBCARRIERS_PER_RB;

    private final int[] rbs;
    private final int symbols;
    private final float[][] table;
    private final float[] productRe = new float[N];
    private final float[] productIm = new float[N];
    private final float[] stepRe = new float[N];
    private final float[] stepIm = new float[N];
    private final double[] power = new double[N];
    private int slots;

    /**
     * The best fit of a pattern.
     *
     * @param firstSlot the number in the frame of the first slot that was added
     * @param score in standard deviations of what a pattern drawn at random would reach
     */
    record Match(int cellId, int firstSlot, double score) {}

    HopTable(ControlBand band) {
        this.rbs = band.rbs();
        this.symbols = band.prefix().symbolsPerSlot();
        this.table = new float[HopPattern.SLOTS][HopPattern.pairs(band.prefix()) * N];
    }

    /** Adds the next two slots. */
    void add(List<Grid> antennas) {
        for (int slot = 0; slot < 2; slot++) {
            float[] row = table[slots++ % HopPattern.SLOTS];
            for (int rb : rbs) {
                int pair = 0;
                for (int later = 1; later < symbols; later++) {
                    for (int earlier = 0; earlier < later; earlier++) {
                        multiply(antennas, slot * symbols + later, slot * symbols + earlier, rb);
                        addPair(row, N * pair++);
                    }
                }
            }
        }
    }

    Match bestMatch(List<HopPattern> patterns) {
        double variance = 0;
        for (float[] row : table) {
            for (float entry : row) {
                variance += entry * entry / N;
            }
        }
        int rows = Math.min(slots, HopPattern.SLOTS);
        Match best = new Match(patterns.get(0).cellId(), 0, 0);
        for (HopPattern pattern : patterns) {
            for (int first = 0; first < HopPattern.SLOTS && variance > 0; first++) {
                double sum = 0;
                for (int row = 0; row < rows; row++) {
                    sum += pattern.sum((first + row) % HopPattern.SLOTS, table[row]);
                }
                if (sum / Math.sqrt(variance) > best.score) {
                    best = new Match(pattern.cellId(), first, sum / Math.sqrt(variance));
                }
            }
        }
        return best;
    }

    private void multiply(List<Grid> antennas, int later, int earlier, int rb) {
        GridRegion region = antennas.get(0).region();
        int a = region.offset(later, rb);
        int b = region.offset(earlier, rb);
        Arrays.fill(productRe, 0);
        Arrays.fill(productIm, 0);
        for (Grid grid : antennas) {
            float[] re = grid.re();
            float[] im = grid.im();
            for (int n = 0; n < N; n++) {
                productRe[n] += re[a + n] * re[b + n] + im[a + n] * im[b + n];
                productIm[n] += im[a + n] * re[b + n] - re[a + n] * im[b + n];
            }
        }
    }

    /** Adds each step's squared share of the power, less the mean. Shares remove the scale, and squares favour a busy RB. */
    private void addPair(float[] row, int offset) {
        ShiftDft.transform(productRe, productIm, stepRe, stepIm, 0);
        double total = 0;
        for (int step = 0; step < N; step++) {
            power[step] = (double) stepRe[step] * stepRe[step] + (double) stepIm[step] * stepIm[step];
            total += power[step];
        }
        if (!(total > 0 && Double.isFinite(total))) {
            return;
        }
        double squares = 0;
        for (int step = 0; step < N; step++) {
            power[step] *= power[step] / (total * total);
            squares += power[step];
        }
        for (int step = 0; step < N; step++) {
            row[offset + step] += (float) (power[step] - squares / N);
        }
    }
}
