package io.cazac.phy.scfdma;

import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.internal.simd.HalfBinFft;
import java.util.Objects;

/**
 * Turns one antenna's samples of a subframe into its resource grid.
 *
 * <p>The transform is unitary, so white noise has the same power in a sample and in a resource
 * element. A DC offset is removed. An element's value depends on the samples alone: not on earlier
 * subframes, the region asked for or the CPU. An instance serves one thread and allocates nothing.
 */
public final class Demodulator {
    private final Numerology numerology;
    private final HalfBinFft fft;

    /** The window opens one timing advance step early, so that an early UE stays orthogonal. */
    private final int advanceSamples;

    private float dcRe;
    private float dcIm;

    /** Makes a demodulator for any band that the numerology covers. */
    public Demodulator(Numerology numerology) {
        this.numerology = numerology;
        this.advanceSamples = numerology.fftSize() / 128;
        this.fft = new HalfBinFft(numerology.fftSize(), advanceSamples);
    }

    /** Returns the numerology of the samples that this demodulator reads. */
    public Numerology numerology() {
        return numerology;
    }

    /**
     * Fills every element of a grid's region.
     *
     * @param samples holds a whole subframe
     * @param offset the index of the subframe's first byte
     */
    public void demodulate(byte[] samples, int offset, SampleFormat format, Grid out) {
        numerology.checkCarries(out.region());
        int sampleBytes = format.bytesPerSample();
        Objects.checkFromIndexSize(offset, numerology.samplesPerSubframe() * sampleBytes, samples.length);
        measureDc(samples, offset, format);
        for (int symbol = 0; symbol < numerology.prefix().symbolsPerSubframe(); symbol++) {
            int window = offset + (numerology.symbolStart(symbol) - advanceSamples) * sampleBytes;
            transform(samples, window, format);
            readSymbol(symbol, format.step(), out);
        }
    }

    /**
     * A prefix is the negated tail of its symbol, so the sum of the two holds twice the DC offset and
     * no signal. The later half of a prefix is the part that late echoes disturb least.
     */
    private void measureDc(byte[] samples, int offset, SampleFormat format) {
        int sampleBytes = format.bytesPerSample();
        int tailBytes = numerology.fftSize() * sampleBytes;
        int count = numerology.fftSize() / 32;
        int symbols = numerology.prefix().symbolsPerSubframe();
        double sumRe = 0;
        double sumIm = 0;
        for (int symbol = 0; symbol < symbols; symbol++) {
            int first = offset + (numerology.symbolStart(symbol) - advanceSamples - count) * sampleBytes;
            for (int n = 0; n < count; n++) {
                int at = first + n * sampleBytes;
                sumRe += format.re(samples, at) + format.re(samples, at + tailBytes);
                sumIm += format.im(samples, at) + format.im(samples, at + tailBytes);
            }
        }
        dcRe = (float) (sumRe / (2 * count * symbols)) / format.step();
        dcIm = (float) (sumIm / (2 * count * symbols)) / format.step();
    }

    private void transform(byte[] samples, int window, SampleFormat format) {
        if (format == SampleFormat.INT16) {
            fft.transformInt16(samples, window, dcRe, dcIm);
        } else if (format == SampleFormat.INT8) {
            fft.transformInt8(samples, window, dcRe, dcIm);
        } else {
            fft.transformFloat32(samples, window, dcRe, dcIm);
        }
    }

    /** A region holds either the whole of a symbol or its two edges. */
    private void readSymbol(int symbol, float gain, Grid out) {
        GridRegion region = out.region();
        int bandwidth = region.bandwidthRbs();
        int edge = region.edgeRbs();
        if (region.rbCount(symbol) == bandwidth) {
            readRbs(symbol, 0, bandwidth, gain, out);
        } else if (edge > 0) {
            readRbs(symbol, 0, edge, gain, out);
            readRbs(symbol, bandwidth - edge, edge, gain, out);
        }
    }

    private void readRbs(int symbol, int firstRb, int rbCount, float gain, Grid out) {
        GridRegion region = out.region();
        int firstBin = 12 * firstRb - 6 * region.bandwidthRbs();
        fft.read(firstBin, 12 * rbCount, gain, out.re(), out.im(), region.offset(symbol, firstRb));
    }
}
