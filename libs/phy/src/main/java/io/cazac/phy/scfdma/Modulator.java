package io.cazac.phy.scfdma;

import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.internal.simd.HalfBinFft;
import java.util.Arrays;
import java.util.Objects;

/**
 * Turns a subframe's resource grid into samples (TS 36.211 5.6), with a unitary transform.
 *
 * <p>An instance serves one thread and allocates nothing.
 */
public final class Modulator {
    private final Numerology numerology;
    private final HalfBinFft fft;

    /** Half a subcarrier's phase at each of the samples -N/2 to N/2 - 1. */
    private final float[] rampRe;

    private final float[] rampIm;
    private final float[] symbolRe;
    private final float[] symbolIm;

    /** Makes a modulator for any band that the numerology covers. */
    public Modulator(Numerology numerology) {
        int size = numerology.fftSize();
        this.numerology = numerology;
        this.fft = new HalfBinFft(size, size / 2);
        this.rampRe = new float[size];
        this.rampIm = new float[size];
        this.symbolRe = new float[size];
        this.symbolIm = new float[size];
        for (int i = 0; i < size; i++) {
            double angle = Math.PI * (i - size / 2) / size;
            rampRe[i] = (float) StrictMath.cos(angle);
            rampIm[i] = (float) StrictMath.sin(angle);
        }
    }

    /** Returns the numerology of the samples that this modulator writes. */
    public Numerology numerology() {
        return numerology;
    }

    /** Writes a subframe's samples from an index on. Elements outside the grid's region are zero. */
    public void modulate(Grid grid, float[] re, float[] im, int offset) {
        numerology.checkCarries(grid.region());
        Objects.checkFromIndexSize(offset, numerology.samplesPerSubframe(), Math.min(re.length, im.length));
        int size = numerology.fftSize();
        for (int symbol = 0; symbol < numerology.prefix().symbolsPerSubframe(); symbol++) {
            placeConjugates(grid, symbol);
            fft.transform(symbolRe, symbolIm);
            fft.read(-size / 2, size, symbolRe, symbolIm, 0);
            int start = offset + numerology.symbolStart(symbol);
            writeBody(re, im, start);
            for (int n = start - numerology.prefixLength(symbol); n < start; n++) {
                re[n] = -re[n + size];
                im[n] = -im[n + size];
            }
        }
    }

    /**
     * The inverse transform is the forward one between two conjugations. That one has its half bin on
     * the output side: a ramp on the input takes it off, and one on the output puts it on the input.
     */
    private void placeConjugates(Grid grid, int symbol) {
        Arrays.fill(symbolRe, 0);
        Arrays.fill(symbolIm, 0);
        GridRegion region = grid.region();
        int lowest = numerology.fftSize() / 2 - 6 * region.bandwidthRbs();
        for (int rb = 0; rb < region.bandwidthRbs(); rb++) {
            if (region.holds(symbol, rb)) {
                int from = region.offset(symbol, rb);
                for (int n = 0; n < 12; n++) {
                    int to = lowest + 12 * rb + n;
                    float re = grid.re()[from + n];
                    float im = grid.im()[from + n];
                    symbolRe[to] = re * rampRe[to] + im * rampIm[to];
                    symbolIm[to] = re * rampIm[to] - im * rampRe[to];
                }
            }
        }
    }

    /** The transform gave the samples -N/2 to N/2 - 1, and s(n + N) = -s(n) gives the later half. */
    private void writeBody(float[] re, float[] im, int start) {
        int half = numerology.fftSize() / 2;
        for (int early = 0; early < half; early++) {
            int late = early + half;
            re[start + early] = symbolRe[late] * rampRe[late] + symbolIm[late] * rampIm[late];
            im[start + early] = symbolRe[late] * rampIm[late] - symbolIm[late] * rampRe[late];
            re[start + late] = -(symbolRe[early] * rampRe[early] + symbolIm[early] * rampIm[early]);
            im[start + late] = -(symbolRe[early] * rampIm[early] - symbolIm[early] * rampRe[early]);
        }
    }
}
