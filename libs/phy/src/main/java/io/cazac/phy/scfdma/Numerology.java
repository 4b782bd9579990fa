package io.cazac.phy.scfdma;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.GridRegion;
import java.util.Optional;

/**
 * The sample rate of a signal, and where its symbols lie in a subframe (TS 36.211 5.6).
 *
 * @param fftSize samples in a symbol without its prefix: 128 x 2^n or 384 x 2^n, up to 16384
 * @param prefix the cyclic prefix
 */
public record Numerology(int fftSize, CyclicPrefix prefix) {
    /** The spacing of subcarriers. */
    public static final int SUBCARRIER_SPACING_HZ = 15_000;

    /** The largest FFT size, that of 245.76 Msample/s. */
    public static final int MAX_FFT_SIZE = 16_384;

    /** The smallest FFT size, and the unit in which every prefix is a whole number of samples. */
    private static final int MIN_FFT_SIZE = 128;

    /** Checks the FFT size. */
    public Numerology {
        if (!isFftSize(fftSize)) {
            throw new IllegalArgumentException(
                    "the FFT size is " + fftSize + "; allowed: 128 x 2^n or 384 x 2^n, up to " + MAX_FFT_SIZE);
        }
    }

    /** Returns the usual numerology of a bandwidth: 128 points for 6 RBs, 1536 for 75, and so on. */
    public static Numerology forBandwidth(int bandwidthRbs, CyclicPrefix prefix) {
        for (int size : new int[] {128, 256, 512, 1024, 1536}) {
            // The standard's bandwidths fill 71 % of their sample rate at most.
            if (12 * bandwidthRbs <= 0.71 * size) {
                return new Numerology(size, prefix);
            }
        }
        return new Numerology(2048, prefix);
    }

    /** Returns the numerology with exactly this sample rate, or none if it needs resampling. */
    public static Optional<Numerology> forSampleRate(double sampleRateHz, CyclicPrefix prefix) {
        double size = sampleRateHz / SUBCARRIER_SPACING_HZ;
        return size == Math.rint(size) && isFftSize((int) size)
                ? Optional.of(new Numerology((int) size, prefix))
                : Optional.empty();
    }

    /** Tells whether a numerology may have this FFT size. */
    public static boolean isFftSize(int size) {
        int powerOfTwo = size % 3 == 0 ? size / 3 : size;
        return size <= MAX_FFT_SIZE && powerOfTwo >= MIN_FFT_SIZE && Integer.bitCount(powerOfTwo) == 1;
    }

    /** Returns the samples in a second. */
    public int sampleRateHz() {
        return fftSize * SUBCARRIER_SPACING_HZ;
    }

    /** Returns the samples in a millisecond. */
    public int samplesPerSubframe() {
        return 15 * fftSize;
    }

    /** Tells whether the FFT has a bin for every subcarrier of a band. */
    public boolean covers(int bandwidthRbs) {
        return 12 * bandwidthRbs <= fftSize;
    }

    /** Returns the length in samples of the prefix of a symbol, counted through the subframe. */
    public int prefixLength(int symbol) {
        int unit = fftSize / MIN_FFT_SIZE;
        if (prefix == CyclicPrefix.EXTENDED) {
            return 32 * unit;
        }
        return (symbol % prefix.symbolsPerSlot() == 0 ? 10 : 9) * unit;
    }

    /** Returns the index in the subframe of the first sample after a symbol's prefix. */
    public int symbolStart(int symbol) {
        int slot = symbol / prefix.symbolsPerSlot();
        int inSlot = symbol % prefix.symbolsPerSlot();
        return slot * samplesPerSubframe() / 2 + prefixLength(0) + inSlot * (fftSize + prefixLength(1));
    }

    /** Refuses a grid that this numerology cannot carry. */
    void checkCarries(GridRegion region) {
        if (region.prefix() != prefix || !covers(region.bandwidthRbs())) {
            throw new IllegalArgumentException(this + " cannot carry " + region);
        }
    }
}
