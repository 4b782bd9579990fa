package io.cazac.phy.pusch;

import io.cazac.phy.internal.Decibels;

/** The modulations of TS 36.211 7.1, of unit power. Each axis has levels at the odd multiples of a unit. */
enum Constellation {
    QPSK(2, 1),
    QAM_16(4, 0.68),
    QAM_64(6, 0.619);

    /** A level this much less likely than the nearest, in nepers, is left out of a sum. */
    private static final double NEGLIGIBLE = 12;

    final int bits;
    final int levels;
    final double unit;

    /** The mean of -x^4, which a turn by a right angle leaves as it is. */
    final double fourthMoment;

    Constellation(int bits, double fourthMoment) {
        this.bits = bits;
        this.levels = 1 << (bits / 2);
        this.unit = Math.sqrt(1.5 / (levels * levels - 1));
        this.fourthMoment = fourthMoment;
    }

    static Constellation of(int bits) {
        return bits == 2 ? QPSK : bits == 4 ? QAM_16 : QAM_64;
    }

    /** Returns the real part of the symbol with these bits, the first as the least significant. Bits 1, 3 and 5 give the other part. */
    double level(int symbolBits) {
        int level = 0;
        for (int bit = bits - 2, size = 1; bit >= 0; bit -= 2, size *= 2) {
            level = (1 - 2 * (symbolBits >> bit & 1)) * (size - level);
        }
        return level * unit;
    }

    double outermostLevel() {
        return (levels - 1) * unit;
    }

    /** Returns the logarithm of the mean, over an axis's levels x, of exp(-(value - x)^2 / noise). */
    double logLikelihood(double value, double noise) {
        double magnitude = Math.abs(value);
        double nearest = magnitude - Math.min(2 * Math.floor(magnitude / (2 * unit)) + 1, levels - 1) * unit;
        double least = nearest * nearest / noise;
        double sum = 0;
        for (int level = 1 - levels; level < levels; level += 2) {
            double distance = magnitude - level * unit;
            double excess = distance * distance / noise - least;
            sum += excess < NEGLIGIBLE ? StrictMath.exp(-excess) : 0;
        }
        return Decibels.ln(sum / levels) - least;
    }
}
