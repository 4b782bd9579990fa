package io.cazac.mac.diagnostic;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.internal.Ranges;
import java.util.ArrayList;
import java.util.List;

/**
 * One antenna's power over the band.
 *
 * @param edgeRbs the width of the control region at each edge
 * @param powerDb the mean power of a resource element, in {@link #BINS_PER_RB} bins for each RB
 */
public record Spectrum(long tti, int antenna, int bandwidthRbs, int edgeRbs, List<Float> powerDb)
        implements Diagnostic {
    public static final int BINS_PER_RB = 4;

    private static final int SUBCARRIERS_PER_BIN = Carrier.SUBCARRIERS_PER_RB / BINS_PER_RB;

    public Spectrum {
        Ranges.check("antenna", antenna, 0, Carrier.MAX_ANTENNAS - 1);
        Ranges.check("ul-Bandwidth", bandwidthRbs, 6, Carrier.MAX_BANDWIDTH_RBS);
        Ranges.check("the number of edge RBs", edgeRbs, 0, bandwidthRbs);
        powerDb = Levels.checked(powerDb, BINS_PER_RB * bandwidthRbs);
    }

    /** Measures a grid that holds the whole band. */
    public static Spectrum of(long tti, int antenna, int edgeRbs, Grid band) {
        GridRegion region = band.region();
        int symbols = region.prefix().symbolsPerSubframe();
        float[] re = band.re();
        float[] im = band.im();
        double[] energy = new double[Carrier.SUBCARRIERS_PER_RB * region.bandwidthRbs()];
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int n = 0, at = region.offset(symbol, 0); n < energy.length; n++, at++) {
                energy[n] += (double) re[at] * re[at] + (double) im[at] * im[at];
            }
        }
        List<Float> powerDb = new ArrayList<>();
        for (int first = 0; first < energy.length; first += SUBCARRIERS_PER_BIN) {
            double sum = 0;
            for (int n = first; n < first + SUBCARRIERS_PER_BIN; n++) {
                sum += energy[n];
            }
            powerDb.add(Levels.decibels(sum / (symbols * SUBCARRIERS_PER_BIN)));
        }
        return new Spectrum(tti, antenna, region.bandwidthRbs(), edgeRbs, powerDb);
    }
}
