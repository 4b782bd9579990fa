package io.cazac.phy.prach;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;
import static io.cazac.phy.PrachFormat.RB_COUNT;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.scfdma.Modulator;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.phy.scfdma.SampleFormat;

/** Turns six RBs of a grid back into samples, as a carrier of their own. The prefixes, which the radio dropped, stay zero. */
final class Remodulator {
    private static final int SUBCARRIERS = RB_COUNT * SUBCARRIERS_PER_RB;

    private final Numerology numerology;
    private final Modulator modulator;
    private final Grid band;
    private final Signal row = new Signal(SUBCARRIERS);
    private final Signal subframe;
    private final byte[] samples;

    Remodulator(CyclicPrefix prefix) {
        numerology = Numerology.forBandwidth(RB_COUNT, prefix);
        modulator = new Modulator(numerology);
        band = new Grid(GridRegion.full(RB_COUNT, prefix));
        subframe = new Signal(numerology.samplesPerSubframe());
        samples = new byte[numerology.samplesPerSubframe() * SampleFormat.FLOAT32.bytesPerSample()];
    }

    Numerology numerology() {
        return numerology;
    }

    /** Returns whether the grid has a signal on each of the RBs in every symbol. If so, {@link #samples} gives it. */
    boolean take(Grid grid, int firstRb) {
        int centre = SUBCARRIERS_PER_RB * firstRb
                + SUBCARRIERS / 2
                - 6 * grid.region().bandwidthRbs();
        for (int symbol = 0; symbol < numerology.prefix().symbolsPerSubframe(); symbol++) {
            for (int rb = 0; rb < RB_COUNT; rb++) {
                if (!copyRb(grid, symbol, firstRb + rb, rb * SUBCARRIERS_PER_RB)) {
                    return false;
                }
            }
            // A subcarrier's phase starts anew in each symbol, whereas that of a mixer to the band's centre runs on.
            row.rotate((double) -centre * numerology.symbolStart(symbol) / numerology.fftSize(), 0);
            System.arraycopy(row.re, 0, band.re(), band.region().offset(symbol, 0), SUBCARRIERS);
            System.arraycopy(row.im, 0, band.im(), band.region().offset(symbol, 0), SUBCARRIERS);
        }
        return true;
    }

    /** Returns the subframe in {@link SampleFormat#FLOAT32}. It holds until the next call. */
    byte[] samples() {
        modulator.modulate(band, subframe.re, subframe.im, 0);
        for (int symbol = 0; symbol < numerology.prefix().symbolsPerSubframe(); symbol++) {
            int start = numerology.symbolStart(symbol);
            for (int n = start; n < start + numerology.fftSize(); n++) {
                SampleFormat.FLOAT32.put(
                        samples, n * SampleFormat.FLOAT32.bytesPerSample(), subframe.re[n], subframe.im[n]);
            }
        }
        return samples;
    }

    private boolean copyRb(Grid grid, int symbol, int rb, int to) {
        if (!grid.region().holds(symbol, rb)) {
            return false;
        }
        System.arraycopy(grid.re(), grid.region().offset(symbol, rb), row.re, to, SUBCARRIERS_PER_RB);
        System.arraycopy(grid.im(), grid.region().offset(symbol, rb), row.im, to, SUBCARRIERS_PER_RB);
        return row.energy(to, to + SUBCARRIERS_PER_RB) > 0;
    }
}
