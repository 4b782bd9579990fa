package io.cazac.phy.pusch;

import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.simd.BatchDft;

/**
 * The channel as the DMRS shows it, as cosine coefficients about the delay of its strongest path. Coefficient m of M holds the paths
 * that are m / (2 M x 15 kHz) from that one, so the first few hold the channel and the rest hold noise alone.
 *
 * <p>The matrix has a row for each coefficient, and a column, or <em>branch</em>, for each antenna and slot: 2 x antenna + slot.
 */
final class Pilots {
    static final int MAX_BRANCHES = 2 * Carrier.MAX_ANTENNAS;

    /** The delay that turns the phase once from one subcarrier to the next. */
    static final double SYMBOL_US = 1e6 / Carrier.SUBCARRIER_SPACING_HZ;

    final float[] re;
    final float[] im;

    /** For each subcarrier, the phasor that undoes the delay. */
    final float[] advanceRe;

    final float[] advanceIm;

    private final CyclicPrefix prefix;
    private final Dmrs dmrs;
    private final DelaySearch search;
    private final CosineTransform transform;
    private final float[] rawRe;
    private final float[] rawIm;
    private final double[] energies = new double[MAX_BRANCHES];
    private final double[] noiseEnergies = new double[MAX_BRANCHES];
    private int rows;
    private int branches;
    private double delayUs;

    Pilots(Carrier carrier, Dmrs dmrs) {
        this.prefix = carrier.prefix();
        this.dmrs = dmrs;
        int subcarriers = Carrier.SUBCARRIERS_PER_RB * carrier.bandwidthRbs();
        int capacity = MAX_BRANCHES * DelaySearch.longestTransform(subcarriers);
        var dft = new BatchDft(capacity);
        search = new DelaySearch(prefix, dft, capacity);
        transform = new CosineTransform(dft);
        re = new float[MAX_BRANCHES * subcarriers + BatchDft.PADDING];
        im = new float[re.length];
        rawRe = new float[re.length];
        rawIm = new float[re.length];
        advanceRe = new float[subcarriers];
        advanceIm = new float[subcarriers];
    }

    void measure(PuschFormat format, long tti, AntennaGrids grids) {
        rows = format.rbs().subcarriers();
        branches = 2 * grids.size();
        for (int slot = 0; slot < 2; slot++) {
            dmrs.select(format, 2 * Carrier.subframeOf(tti) + slot);
            for (int antenna = 0; antenna < grids.size(); antenna++) {
                Grid grid = grids.grid(antenna);
                removeSequence(grid, format.rbs().offset(grid, Dmrs.symbol(prefix, slot)), 2 * antenna + slot);
            }
        }
        delayUs = search.strongestUs(rawRe, rawIm, rows, branches, energies);
        removeDelay();
        transform.forward(re, im, rows, branches);
        int firstNoise = channelRows() * branches;
        for (int branch = 0; branch < branches; branch++) {
            double sum = 0;
            for (int i = firstNoise + branch; i < rows * branches; i += branches) {
                sum += (double) re[i] * re[i] + (double) im[i] * im[i];
            }
            noiseEnergies[branch] = sum;
        }
    }

    /** Turns the first coefficients back into subcarriers, in the order of {@link CosineTransform#row} and still without the delay. */
    void toSubcarriers(int kept) {
        transform.inverse(re, im, rows, branches, kept);
    }

    int rows() {
        return rows;
    }

    int branches() {
        return branches;
    }

    int antennas() {
        return branches / 2;
    }

    /** Returns how many coefficients may hold the channel: those within 11 us, or 17 us with the extended prefix. */
    int channelRows() {
        return prefix == CyclicPrefix.NORMAL ? rows / 3 + 1 : rows / 2;
    }

    int noiseRows() {
        return rows - channelRows();
    }

    double delayUs() {
        return delayUs;
    }

    double searchedUs() {
        return search.rangeUs();
    }

    double energy(int branch) {
        return energies[branch];
    }

    double noiseEnergy(int branch) {
        return noiseEnergies[branch];
    }

    double power(int row, int branch) {
        int i = row * branches + branch;
        return (double) re[i] * re[i] + (double) im[i] * im[i];
    }

    /** A branch with a value that is not finite counts as silent. */
    private void removeSequence(Grid grid, int from, int branch) {
        float[] gridRe = grid.re();
        float[] gridIm = grid.im();
        double energy = 0;
        for (int k = 0, to = branch; k < rows; k++, to += branches) {
            float yr = gridRe[from + k];
            float yi = gridIm[from + k];
            rawRe[to] = yr * dmrs.re[k] + yi * dmrs.im[k];
            rawIm[to] = yi * dmrs.re[k] - yr * dmrs.im[k];
            energy += (double) yr * yr + (double) yi * yi;
        }
        if (!Double.isFinite(energy)) {
            energy = 0;
            for (int to = branch; to < rows * branches; to += branches) {
                rawRe[to] = 0;
                rawIm[to] = 0;
            }
        }
        energies[branch] = energy;
    }

    private void removeDelay() {
        double stepRe = StrictMath.cos(2 * Math.PI * delayUs / SYMBOL_US);
        double stepIm = StrictMath.sin(2 * Math.PI * delayUs / SYMBOL_US);
        double phasorRe = 1;
        double phasorIm = 0;
        for (int k = 0; k < rows; k++) {
            float cos = (float) phasorRe;
            float sin = (float) phasorIm;
            advanceRe[k] = cos;
            advanceIm[k] = sin;
            for (int from = k * branches, to = CosineTransform.row(k, rows) * branches;
                    from < (k + 1) * branches;
                    from++, to++) {
                re[to] = rawRe[from] * cos - rawIm[from] * sin;
                im[to] = rawRe[from] * sin + rawIm[from] * cos;
            }
            double nextRe = phasorRe * stepRe - phasorIm * stepIm;
            phasorIm = phasorRe * stepIm + phasorIm * stepRe;
            phasorRe = nextRe;
        }
    }
}
