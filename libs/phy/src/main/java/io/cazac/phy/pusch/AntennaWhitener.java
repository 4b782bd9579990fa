package io.cazac.phy.pusch;

import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.Decibels;

/**
 * Makes the antennas' noise white and of power 1. The pilots and the data both pass through here, and nothing after it knows of
 * gains or noise levels. It takes the noise as independent between antennas, so the whitening matrix is diagonal.
 */
final class AntennaWhitener {
    /** No antenna is credited with more than 50 dB, which keeps a signal without noise finite. */
    private static final double LEAST_NOISE_SHARE = 1e-5;

    /** Levels are pooled until their scatter is this many times what equal levels would show. */
    private static final double POOLING = 3;

    private final double[] logNoises = new double[Carrier.MAX_ANTENNAS];
    private final float[] gains = new float[Carrier.MAX_ANTENNAS];
    private int liveAntennas;
    private double snr;

    /** Measures the noise in the pilots' last coefficients, and whitens their first. */
    void whitenPilots(Pilots pilots) {
        measure(pilots);
        int branches = pilots.branches();
        for (int branch = 0; branch < branches; branch++) {
            float gain = gains[branch / 2];
            for (int i = branch; i < pilots.channelRows() * branches; i += branches) {
                pilots.re[i] *= gain;
                pilots.im[i] *= gain;
            }
        }
    }

    /** Writes one whitened antenna's subcarriers of a symbol: the real parts from 0, and the imaginary ones from {@code width}. */
    void whitenData(AntennaGrids grids, PuschRbs rbs, int symbol, int antenna, float[] out, int width) {
        Grid grid = grids.grid(antenna);
        int from = rbs.offset(grid, symbol);
        System.arraycopy(grid.re(), from, out, 0, rbs.subcarriers());
        System.arraycopy(grid.im(), from, out, width, rbs.subcarriers());
        for (int k = rbs.subcarriers(); k < width; k++) {
            out[k] = 0;
            out[width + k] = 0;
        }
        float gain = gains[antenna];
        for (int i = 0; i < 2 * width; i++) {
            out[i] *= gain;
        }
    }

    boolean isSilent(int antenna) {
        return gains[antenna] == 0;
    }

    /** Returns the number of antennas that are not silent, or 1 if all are. */
    int liveAntennas() {
        return Math.max(liveAntennas, 1);
    }

    /** Returns the mean SNR of a resource element at those antennas. Noise can make it negative. */
    double snr() {
        return snr;
    }

    private void measure(Pilots pilots) {
        int samples = 2 * pilots.noiseRows();
        double sum = 0;
        double squares = 0;
        liveAntennas = 0;
        for (int antenna = 0; antenna < pilots.antennas(); antenna++) {
            if (isLive(pilots, antenna)) {
                double noise = (pilots.noiseEnergy(2 * antenna) + pilots.noiseEnergy(2 * antenna + 1)) / samples;
                // The logarithm of a mean of n exponentials is low by 1 / 2n, and has a variance of 1 / n.
                double log = Decibels.ln(Math.max(noise, LEAST_NOISE_SHARE * power(pilots, antenna))) + 0.5 / samples;
                logNoises[antenna] = log;
                sum += log;
                squares += log * log;
                liveAntennas++;
            }
        }
        double mean = sum / liveAntennas();
        double scatter = samples * (squares - sum * mean);
        double chance = POOLING * (liveAntennas() - 1);
        double own = scatter > chance && chance > 0 ? 1 - chance / scatter : 0;
        snr = 0;
        for (int antenna = 0; antenna < pilots.antennas(); antenna++) {
            gains[antenna] = 0;
            if (isLive(pilots, antenna)) {
                double gain = StrictMath.exp(-0.5 * (mean + own * (logNoises[antenna] - mean)));
                gains[antenna] = (float) gain;
                snr += (power(pilots, antenna) * gain * gain - 1) / liveAntennas;
            }
        }
    }

    private static boolean isLive(Pilots pilots, int antenna) {
        return power(pilots, antenna) > 1e-60;
    }

    private static double power(Pilots pilots, int antenna) {
        return (pilots.energy(2 * antenna) + pilots.energy(2 * antenna + 1)) / (2 * pilots.rows());
    }
}
