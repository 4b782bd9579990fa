package io.cazac.phy.prach;

import io.cazac.phy.internal.simd.HalfBinFft;

/** The unitary DFT of one period at 1.92 Msample/s, which is the lowest rate that holds the PRACH. */
final class PeriodDft {
    static final int SIZE = 1536;

    private static final Phasors HALF_BINS = new Phasors(2 * SIZE);

    private final HalfBinFft fft = new HalfBinFft(SIZE, 0);

    /** Moves {@link #rampBin} to the FFT's lowest bin, which lies half a bin above -SIZE / 2. */
    private final Signal ramp = new Signal(SIZE);

    private int rampBin = Integer.MIN_VALUE;

    /** Fills {@code out} with adjacent bins, which repeat after {@link #SIZE}. The input is overwritten, and may be the output. */
    void forward(Signal in, int firstBin, Signal out) {
        if (firstBin != rampBin) {
            rampBin = firstBin;
            int step = Math.floorMod(1 - SIZE - 2 * firstBin, 2 * SIZE);
            for (int n = 0; n < SIZE; n++) {
                ramp.re[n] = HALF_BINS.cos(step * n % (2 * SIZE));
                ramp.im[n] = HALF_BINS.sin(step * n % (2 * SIZE));
            }
        }
        in.multiply(ramp);
        fft.transform(in.re, in.im);
        fft.read(-SIZE / 2, out.re.length, out.re, out.im, 0);
    }

    /** Writes the samples of a signal that has only these adjacent bins. */
    void inverse(Signal bins, int firstBin, Signal out) {
        out.clear();
        for (int k = 0; k < bins.re.length; k++) {
            // The inverse is the forward transform of the bins in reverse order.
            int mirrored = Math.floorMod(-firstBin - k, SIZE);
            out.re[mirrored] = bins.re[k];
            out.im[mirrored] = bins.im[k];
        }
        forward(out, 0, out);
    }

    /** Returns k1, the bin of the lowest PRACH subcarrier, counted from the carrier's centre (TS 36.211 5.7.3). */
    static int firstBin(int bandwidthRbs, int firstRb) {
        return 13 + 12 * (12 * firstRb - 6 * bandwidthRbs);
    }
}
