package io.cazac.phy.pusch;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.Decibels;
import io.cazac.phy.sequence.SequenceHopping;

/** Tells whether a PUSCH was sent, from the share of each branch's energy that its strongest path holds. See docs/pusch.md. */
final class DmrsDetector {
    private static final double FALSE_ALARM_RATE = 0.001;

    /** Enough coefficients to tell how alike two branches' noise is. */
    private static final int CORRELATED_ROWS = 48;

    /** A slot of data has 1/12 of its energy on one shift of a sequence, and exceeds this share once in 10,000 slots. */
    private static final double PUCCH_SHARE = 0.28;

    private final CyclicPrefix prefix;
    private final Dmrs dmrs;
    private final SequenceHopping hopping;

    DmrsDetector(Carrier carrier, Dmrs dmrs) {
        this.prefix = carrier.prefix();
        this.dmrs = dmrs;
        this.hopping = new SequenceHopping(carrier);
    }

    boolean detect(Pilots pilots, PuschFormat format, long tti, AntennaGrids grids) {
        double statistic = 0;
        int live = 0;
        for (int branch = 0; branch < pilots.branches(); branch++) {
            if (pilots.energy(branch) > 0) {
                // On white noise the share is Beta(1, M - 1), which this makes exponential with mean 1.
                double share = pilots.power(0, branch) / pilots.energy(branch);
                statistic -= (pilots.rows() - 1) * Decibels.ln(Math.max(1 - share, 1e-6));
                live++;
            }
        }
        if (statistic <= live) {
            return false;
        }
        double independent = independentBranches(pilots, live);
        double delays = pilots.rows() * pilots.searchedUs() / Pilots.SYMBOL_US;
        if (!(tail(statistic * independent / live, independent, delays) < FALSE_ALARM_RATE)) {
            return false;
        }
        return format.rbs().rbCount() > 1
                || !(isPucch(pilots, format, tti, 0, grids) || isPucch(pilots, format, tti, 1, grids));
    }

    /** Returns the chance that a Gamma process of some shape exceeds a level anywhere in so many resolved delays, by Rice's formula. */
    private static double tail(double level, double shape, double delays) {
        double density = StrictMath.exp(shape - level + shape * Decibels.ln(level / shape))
                * Math.sqrt(shape / (2 * Math.PI))
                / level;
        return density * (level / (level - shape + 1) + delays * Math.sqrt(Math.PI * level / 3));
    }

    /** Another transmitter is the same in every branch, which then count as one: B^2 over the sum of their squared correlations. */
    private static double independentBranches(Pilots pilots, int live) {
        int count = Math.min(pilots.noiseRows(), CORRELATED_ROWS);
        double sum = 0;
        for (int a = 0; a < pilots.branches(); a++) {
            for (int b = 0; b < a; b++) {
                if (pilots.energy(a) > 0 && pilots.energy(b) > 0) {
                    sum += (count * squaredCorrelation(pilots, a, b, count) - 1) / (count - 1);
                }
            }
        }
        return live * live / (live + 2 * Math.max(sum, 0));
    }

    private static double squaredCorrelation(Pilots pilots, int a, int b, int count) {
        double crossRe = 0;
        double crossIm = 0;
        double energyA = 0;
        double energyB = 0;
        for (int n = 0; n < count; n++) {
            int row = pilots.channelRows() + n * pilots.noiseRows() / count;
            int at = row * pilots.branches();
            double ar = pilots.re[at + a];
            double ai = pilots.im[at + a];
            crossRe += ar * pilots.re[at + b] + ai * pilots.im[at + b];
            crossIm += ai * pilots.re[at + b] - ar * pilots.im[at + b];
            energyA += pilots.power(row, a);
            energyB += pilots.power(row, b);
        }
        return energyA * energyB > 0 ? (crossRe * crossRe + crossIm * crossIm) / (energyA * energyB) : 0;
    }

    /** A PUCCH can have the very sequence of a one-RB DMRS. But it has it in the other symbols too, under the cell's shifts. */
    private boolean isPucch(Pilots pilots, PuschFormat format, long tti, int slot, AntennaGrids grids) {
        int slotInFrame = 2 * Carrier.subframeOf(tti) + slot;
        int pilot = Dmrs.symbol(prefix, 0);
        int symbols = prefix.symbolsPerSlot() - (format.shortened() ? slot : 0);
        double shares = 0;
        for (int symbol = 0; symbol < symbols; symbol++) {
            if (symbol != pilot) {
                int shift = hopping.cellShift(slotInFrame, symbol) - hopping.cellShift(slotInFrame, pilot);
                dmrs.select(format, slotInFrame, Math.floorMod(shift, Dmrs.SHIFTS));
                for (int antenna = 0; antenna < grids.size(); antenna++) {
                    Grid grid = grids.grid(antenna);
                    shares += share(pilots, grid, format.rbs().offset(grid, slot * prefix.symbolsPerSlot() + symbol));
                }
            }
        }
        return shares > PUCCH_SHARE * (prefix.symbolsPerSlot() - 1) * grids.size();
    }

    private double share(Pilots pilots, Grid grid, int from) {
        double sumRe = 0;
        double sumIm = 0;
        double energy = 0;
        for (int k = 0; k < SUBCARRIERS_PER_RB; k++) {
            double xr = grid.re()[from + k] * dmrs.re[k] + grid.im()[from + k] * dmrs.im[k];
            double xi = grid.im()[from + k] * dmrs.re[k] - grid.re()[from + k] * dmrs.im[k];
            sumRe += xr * pilots.advanceRe[k] - xi * pilots.advanceIm[k];
            sumIm += xr * pilots.advanceIm[k] + xi * pilots.advanceRe[k];
            energy += xr * xr + xi * xi;
        }
        return energy > 0 ? (sumRe * sumRe + sumIm * sumIm) / (SUBCARRIERS_PER_RB * energy) : 0;
    }
}
