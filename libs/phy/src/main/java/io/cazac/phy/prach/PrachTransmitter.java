package io.cazac.phy.prach;

import static io.cazac.phy.PrachFormat.SEQUENCE_LENGTH;

import io.cazac.phy.PrachFormat;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.scfdma.Numerology;
import java.util.Arrays;

/** Makes a cell's preambles as samples of unit power (TS 36.211 5.7.3). An instance serves one thread and allocates nothing. */
public final class PrachTransmitter {
    private final PreambleSet preambles;
    private final PrachFormat format;
    private final Numerology numerology;
    private final int firstBin;
    private final PeriodDft dft = new PeriodDft();
    private final Signal bins = new Signal(SEQUENCE_LENGTH);
    private final Signal phase = new Signal(PeriodDft.SIZE);

    public PrachTransmitter(PrachConfig config, int bandwidthRbs, Numerology numerology) {
        Ranges.check("prach-FreqOffset", config.firstRb(), 0, bandwidthRbs - PrachFormat.RB_COUNT);
        if (!numerology.covers(bandwidthRbs)) {
            throw new IllegalArgumentException(numerology + " cannot carry " + bandwidthRbs + " RBs");
        }
        this.preambles = new PreambleSet(config);
        this.format = config.format();
        this.numerology = numerology;
        this.firstBin = PeriodDft.firstBin(bandwidthRbs, config.firstRb());
    }

    /**
     * Fills two arrays with the samples from the start of an occasion on. They are zero before and after the preamble, and what
     * lies outside them is left out.
     *
     * @param preamble its index, 0 to 63
     * @param delayUs need not be a whole number of samples
     */
    public void transmit(int preamble, double delayUs, float[] re, float[] im) {
        Ranges.check("the preamble", preamble, 0, PrachConfig.PREAMBLES - 1);
        int period = PrachDemodulator.samples(numerology, PrachFormat.PERIOD_TS);
        int prefix = PrachDemodulator.samples(numerology, format.prefixTs());
        int phases = period / PeriodDft.SIZE;
        double delay = delayUs * 1e-6 * numerology.sampleRateHz();
        int start = (int) Math.ceil(delay);
        int end = Math.min(re.length, start + prefix + format.periods() * period);
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        // Every phases-th sample is the same signal at the lowest rate, advanced by the index of the first.
        for (int first = 0; first < phases; first++) {
            double advance = (first - delay) / period;
            preambles.root(preamble).delayed(-preambles.shift(preamble), bins);
            bins.rotate(firstBin * advance, advance);
            bins.scale((float) Math.sqrt((double) PeriodDft.SIZE / SEQUENCE_LENGTH));
            dft.inverse(bins, firstBin, phase);
            int from = Math.max(start, 0);
            for (int n = from + Math.floorMod(prefix + first - from, phases); n < end; n += phases) {
                int m = Math.floorMod(n - prefix, period) / phases;
                re[n] = phase.re[m];
                im[n] = phase.im[m];
            }
        }
    }
}
