package io.cazac.phy.pusch;

import io.cazac.phy.internal.Decibels;

/** Reads ACK and RI in the {@link CornerCode}, and tells an ACK from the data that lies in its place when none was sent. */
final class CornerDetector {
    /** The share of the allowed false alarms that is aimed at, as on the PUCCH. */
    private static final double AIM = 0.7;

    /** An ACK that is this much less likely than data, in nepers, is refused even if the false-alarm rate leaves room for it. */
    private static final double LEAST_RATIO = -3;

    /** On data, a ratio exceeds x with a chance under exp(-x). This multiple of that bound also covers a misjudged noise power. */
    private static final double CERTAIN = 4;

    /** The most that one axis of a symbol counts against an ACK, since a burst of interference can move it anywhere. */
    private static final double LEAST_AXIS_RATIO = -12;

    private static final int MOST_SAMPLES = 512;
    private static final double GREATEST_TILT = 8;
    private static final int TILT_STEPS = 6;

    private final Equaliser symbols;
    private final Scrambling scrambling;
    private final double[] samples = new double[MOST_SAMPLES];

    CornerDetector(Equaliser symbols, Scrambling scrambling) {
        this.symbols = symbols;
        this.scrambling = scrambling;
    }

    /** Returns the likeliest value of a field that was sent. */
    int likeliest(ChannelInterleaver.Field field, int bitCount) {
        int best = 0;
        double bestSum = Double.NEGATIVE_INFINITY;
        for (int value = 0; value < 1 << bitCount; value++) {
            double sum = 0;
            for (int symbol = 0; symbol < field.symbols(); symbol++) {
                int cell = field.cell(symbol);
                int corner = CornerCode.corner(value, bitCount, symbol, scrambling.bits(cell));
                sum += (toward(corner, symbols.re[cell]) + toward(corner >> 1, symbols.im[cell])) / noise(cell);
            }
            if (sum > bestSum) {
                bestSum = sum;
                best = value;
            }
        }
        return best;
    }

    /** Tells whether data would look as much like this value of the ACK with no more than a given chance. */
    boolean isSent(
            ChannelInterleaver interleaver, int value, int bitCount, Constellation constellation, double chance) {
        ChannelInterleaver.Field field = interleaver.ack;
        double ratio = 0;
        for (int symbol = 0; symbol < field.symbols(); symbol++) {
            int cell = field.cell(symbol);
            int corner = CornerCode.corner(value, bitCount, symbol, scrambling.bits(cell));
            ratio += logRatio(toward(corner, symbols.re[cell]), noise(cell), constellation);
            ratio += logRatio(toward(corner >> 1, symbols.im[cell]), noise(cell), constellation);
        }
        double logChance = Decibels.ln(AIM * chance);
        if (ratio < LEAST_RATIO || ratio > -CERTAIN * logChance) {
            return ratio > 0;
        }
        return logTail(ratio, 2 * field.symbols(), sampleData(interleaver, constellation)) <= logChance;
    }

    private static double toward(int bit, float value) {
        return (bit & 1) == 0 ? value : -value;
    }

    private double noise(int cell) {
        return symbols.noise(cell % symbols.columns());
    }

    /** Returns the log-likelihood ratio, on one axis, of the outermost positive level against any level. */
    private static double logRatio(double value, double noise, Constellation constellation) {
        double distance = value - constellation.outermostLevel();
        return Math.max(-distance * distance / noise - constellation.logLikelihood(value, noise), LEAST_AXIS_RATIO);
    }

    /** Collects what the ratio of one axis is on this subframe's own data, in the columns of ACK and RI, and returns the count. */
    private int sampleData(ChannelInterleaver interleaver, Constellation constellation) {
        int count = 0;
        for (int i = 8 * interleaver.rows() - 1; i >= 0 && count < MOST_SAMPLES; i--) {
            int cell = (i % 2 == 0 ? interleaver.ack : interleaver.ri).cell(i / 2);
            if (!interleaver.ack.holds(cell)) {
                for (int axis = 0; axis < 2; axis++) {
                    double value = axis == 0 ? symbols.re[cell] : symbols.im[cell];
                    samples[count++] = logRatio(value, noise(cell), constellation);
                    samples[count++] = logRatio(-value, noise(cell), constellation);
                }
            }
        }
        return count;
    }

    /** Returns the logarithm of the chance that a sum of terms drawn from the samples reaches a level, by the saddle point. */
    private double logTail(double level, int terms, int count) {
        double least = 0;
        double bound = 0;
        double spread = 0;
        double tilt = 1;
        double most = GREATEST_TILT;
        for (int step = 0; step < TILT_STEPS; step++) {
            double weights = Double.MIN_NORMAL;
            double first = 0;
            double second = 0;
            for (int i = 0; i < count; i++) {
                double weight = tilt * samples[i] < -20 ? 0 : StrictMath.exp(tilt * samples[i]);
                weights += weight;
                first += weight * samples[i];
                second += weight * samples[i] * samples[i];
            }
            double mean = first / weights;
            double variance = terms * Math.max(second / weights - mean * mean, 1e-12);
            double chernoff = terms * Decibels.ln(Math.max(weights / count, 1e-9)) - tilt * level;
            if (chernoff < bound) {
                bound = chernoff;
                spread = tilt * tilt * variance;
            }
            double shortfall = level - terms * mean;
            least = shortfall > 0 ? tilt : least;
            most = shortfall > 0 ? most : tilt;
            double next = tilt + shortfall / variance;
            tilt = next >= least && next <= most ? next : (least + most) / 2;
        }
        return bound - 0.5 * Decibels.ln(1 + 2 * Math.PI * spread);
    }
}
