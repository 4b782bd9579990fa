package io.cazac.phy.srs;

import io.cazac.phy.Carrier;
import java.util.Arrays;

/**
 * One subframe's estimates of each antenna's noise. A narrow or crowded band leaves little to judge by, so it borrows from
 * every estimate that agrees with its own. A band under interference agrees with none, and keeps its own level.
 */
final class NoisePool {
    /** The relative variance of a caller's estimate. */
    private static final double HINT_VARIANCE = 0.005;

    /** Two estimates agree within this many standard deviations. */
    private static final double AGREEMENT = 3.5;

    private Estimate[] estimates = new Estimate[0];
    private int bands;

    /** What one band shows of one antenna's noise. Variances are relative to the level's square. */
    private static final class Estimate {
        /** In one resource element; 0 if there is no estimate. */
        double level;

        double randomVariance;
        double misfitVariance;

        /** The power in one resource element that the paths explain. */
        double signal;

        double variance() {
            return randomVariance + misfitVariance;
        }
    }

    void clear(int bandCount) {
        bands = bandCount;
        int size = (bands + 1) * Carrier.MAX_ANTENNAS;
        if (estimates.length < size) {
            estimates = new Estimate[size];
            Arrays.setAll(estimates, i -> new Estimate());
        }
        for (int i = 0; i < size; i++) {
            estimates[i].level = 0;
        }
    }

    /**
     * Adds what a fit left over.
     *
     * @param freedom how many independent values the level is the mean of
     * @param misfit by what share of itself the level may be wrong, because the fit took too few paths or too many
     */
    void add(int band, int grid, double level, int freedom, double misfit, double signal) {
        Estimate estimate = at(band, grid);
        estimate.level = level;
        estimate.randomVariance = 1.0 / freedom;
        estimate.misfitVariance = misfit * misfit;
        estimate.signal = signal;
    }

    void hint(int grid, double level) {
        if (level > 0 && Double.isFinite(level)) {
            add(bands, grid, level, (int) (1 / HINT_VARIANCE), 0, 0);
        }
    }

    /** Fills in, for each grid, the factor that turns its paths' power in a band into its part of the mean SNR. */
    void weights(int band, int grids, double[] weights) {
        int live = 0;
        for (int grid = 0; grid < grids; grid++) {
            live += at(band, grid).level > 0 ? 1 : 0;
        }
        for (int grid = 0; grid < grids; grid++) {
            weights[grid] = at(band, grid).level > 0 ? weight(at(band, grid), grid) / live : 0;
        }
    }

    private double weight(Estimate own, int grid) {
        double sum = 0;
        double precision = 0;
        double spread = 0;
        for (int band = 0; band <= bands; band++) {
            Estimate other = at(band, grid);
            if (other.level > 0 && agree(own, other)) {
                double variance = other.variance() + (band == bands ? suspicion(own, other) : 0);
                sum += other.level / variance;
                precision += 1 / variance;
                spread += other.randomVariance / (variance * variance);
            }
        }
        double level = sum / precision;
        // What the band has above the pooled level is partly signal that no path caught.
        double missed = (own.level - level) * own.misfitVariance / own.variance();
        double completion = own.signal > 0 ? Math.max(1 + missed / own.signal, 0.5) : 1;
        // The inverse of a mean is biased upwards by its variance.
        return completion * (1 - spread / (precision * precision)) / level;
    }

    /**
     * Returns a variance to add to the hint's. The PUCCH's noise includes what its receiver cannot fit of fast UEs, so a hint
     * above the band's own level is the likelier of the two to be wrong.
     */
    private static double suspicion(Estimate own, Estimate hint) {
        double excess = Math.max(hint.level / own.level - 1, 0);
        double deviationsSquared = excess * excess / own.randomVariance;
        return HINT_VARIANCE * deviationsSquared * deviationsSquared * deviationsSquared;
    }

    private static boolean agree(Estimate a, Estimate b) {
        double difference = a.level - b.level;
        return difference * difference <= AGREEMENT * AGREEMENT * a.level * b.level * (a.variance() + b.variance());
    }

    private Estimate at(int band, int grid) {
        return estimates[band * Carrier.MAX_ANTENNAS + grid];
    }
}
