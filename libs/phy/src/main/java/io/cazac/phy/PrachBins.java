package io.cazac.phy;

import io.cazac.phy.internal.Ranges;

/**
 * One antenna's PRACH subcarriers, lowest first: the unitary DFT of one period of the sequence. The arrays are live.
 *
 * <p>A period may span two subframes. Each then gives the DFT of its own samples, with zeros for the rest, and the two add up.
 */
public final class PrachBins {
    private final int period;
    private final Source source;
    private final float[] re = new float[PrachFormat.SEQUENCE_LENGTH];
    private final float[] im = new float[PrachFormat.SEQUENCE_LENGTH];

    /** What the bins were made of. */
    public enum Source {
        /** The period's samples in one subframe. */
        SAMPLES,
        /** One subframe's SC-FDMA symbols, which lack the samples of their prefixes. */
        SYMBOLS,
        /** The whole period, as a radio transformed it. */
        RADIO
    }

    /** Creates bins of zeros for the first period, 0, or the second. */
    public PrachBins(int period, Source source) {
        this.period = Ranges.check("the period of a preamble", period, 0, 1);
        this.source = source;
    }

    public int period() {
        return period;
    }

    public Source source() {
        return source;
    }

    public float[] re() {
        return re;
    }

    public float[] im() {
        return im;
    }
}
