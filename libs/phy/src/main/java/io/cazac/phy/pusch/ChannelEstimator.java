package io.cazac.phy.pusch;

import io.cazac.phy.Carrier;
import io.cazac.phy.internal.simd.EqualiserKernels;

/**
 * Smooths the whitened pilots into two responses for each antenna, u and v, of which each symbol's channel is a mix. For a PUSCH that
 * hops they are the two slots' channels. Otherwise they are the sum and the difference of those, over root 2, once the frequency
 * error is out: a slow channel has no difference, and so gets the pilots of both slots.
 */
final class ChannelEstimator {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    /** How far one subframe's variation may lie from the track's, beyond the size of that itself. */
    private static final double VARIATION_DOUBT = 0.02;

    private final DelayProfile profile;
    private final float[][] responses = new float[Carrier.MAX_ANTENNAS][];
    private double turnRadians;
    private double turnVariance;
    private double measuredVariation;
    private double variationWeight;
    private double variation;
    private double errorOfU;
    private double errorOfV;
    private double power;
    private double delayUs;

    ChannelEstimator(Carrier carrier) {
        int subcarriers = Carrier.SUBCARRIERS_PER_RB * carrier.bandwidthRbs();
        profile = new DelayProfile(subcarriers / 2);
        for (int antenna = 0; antenna < responses.length; antenna++) {
            responses[antenna] = new float[4 * width(subcarriers)];
        }
    }

    /** Returns the length of a row of subcarriers that is padded to whole vectors. */
    static int width(int subcarriers) {
        return (subcarriers + EqualiserKernels.LANES - 1) & -EqualiserKernels.LANES;
    }

    /** Measures the phase by which the channel turns from the first DMRS to the second. Noise and fading both blur it. */
    void measureTurn(Pilots pilots, int liveAntennas, double expectedVariation) {
        double faded = 2 * expectedVariation / ((1 + expectedVariation) * (1 + expectedVariation));
        profile.fit(pilots, 1, 2 * liveAntennas);
        double crossRe = 0;
        double crossIm = 0;
        double noise = 0;
        for (int row = 0; row < profile.length(); row++) {
            double gain = profile.gain(row);
            for (int i = row * pilots.branches(); i < (row + 1) * pilots.branches(); i += 2) {
                crossRe += gain * (pilots.re[i + 1] * pilots.re[i] + pilots.im[i + 1] * pilots.im[i]);
                crossIm += gain * (pilots.im[i + 1] * pilots.re[i] - pilots.re[i + 1] * pilots.im[i]);
            }
            double signal = profile.power(row);
            noise += gain * gain * liveAntennas * (0.5 + signal + faded * signal * signal);
        }
        turnRadians = StrictMath.atan2(crossIm, crossRe);
        turnVariance = noise / (crossRe * crossRe + crossIm * crossIm + 1e-9);
    }

    double turnRadians() {
        return turnRadians;
    }

    double turnVariance() {
        return turnVariance;
    }

    /** Estimates each slot's channel from its own pilots. */
    void estimateSlots(Pilots pilots, int liveAntennas, double expectedVariation) {
        profile.fit(pilots, 1, 2 * liveAntennas);
        variation = expectedVariation;
        measuredVariation = expectedVariation;
        variationWeight = 0;
        smooth(pilots, 1);
    }

    /** Estimates the sum and the difference, after turning the slots to meet half way. */
    void estimateSubframe(Pilots pilots, int liveAntennas, double expectedVariation, double radiansBetweenSlots) {
        float cos = (float) (ROOT_HALF * StrictMath.cos(radiansBetweenSlots / 2));
        float sin = (float) (ROOT_HALF * StrictMath.sin(radiansBetweenSlots / 2));
        float[] re = pilots.re;
        float[] im = pilots.im;
        for (int i = 0; i < pilots.channelRows() * pilots.branches(); i += 2) {
            float firstRe = re[i] * cos - im[i] * sin;
            float firstIm = im[i] * cos + re[i] * sin;
            float secondRe = re[i + 1] * cos + im[i + 1] * sin;
            float secondIm = im[i + 1] * cos - re[i + 1] * sin;
            re[i] = secondRe + firstRe;
            im[i] = secondIm + firstIm;
            re[i + 1] = secondRe - firstRe;
            im[i + 1] = secondIm - firstIm;
        }
        profile.fit(pilots, 2, liveAntennas);
        measureVariation(pilots, liveAntennas, expectedVariation);
        smooth(pilots, variation);
    }

    /** Returns rows of {@link #width}: the real and imaginary parts of u, then those of v. */
    float[] responses(int antenna) {
        return responses[antenna];
    }

    /** Returns the power of the slots' difference over that of their sum. */
    double variation() {
        return variation;
    }

    /** Returns the same as this subframe alone shows it, which noise can make negative. */
    double measuredVariation() {
        return measuredVariation;
    }

    /** Returns how far to trust {@link #measuredVariation}, from 0 to 1. */
    double variationWeight() {
        return variationWeight;
    }

    /** Returns the variance of the error of a u + b v on a subcarrier. */
    double error(double a, double b) {
        return a * a * errorOfU + b * b * errorOfV;
    }

    /** Returns the mean power of u on a subcarrier of an antenna. */
    double power() {
        return power;
    }

    /** Returns the power-weighted delay of the paths. */
    double delayUs() {
        return delayUs;
    }

    private void measureVariation(Pilots pilots, int liveAntennas, double expected) {
        double difference = 0;
        double sum = 0;
        double noise = 0;
        for (int row = 0; row < profile.length(); row++) {
            double gain = profile.gain(row);
            for (int branch = 1; branch < pilots.branches(); branch += 2) {
                difference += gain * pilots.power(row, branch);
            }
            difference -= gain * liveAntennas;
            sum += gain * liveAntennas * profile.power(row);
            noise += gain * gain * liveAntennas * (1 + 2 * expected * profile.power(row));
        }
        double doubt = (expected + VARIATION_DOUBT) * sum;
        measuredVariation = Math.min(difference / sum, 1);
        variationWeight = doubt * doubt / (doubt * doubt + noise);
        variation = Math.max(expected + variationWeight * (measuredVariation - expected), 0);
    }

    private void smooth(Pilots pilots, double powerOfV) {
        errorOfU = 0;
        errorOfV = 0;
        power = 0;
        for (int row = 0; row < profile.length(); row++) {
            float gainOfU = (float) profile.gain(row);
            float gainOfV = (float) (1 - 1 / (powerOfV * profile.power(row) + 1));
            for (int i = row * pilots.branches(); i < (row + 1) * pilots.branches(); i += 2) {
                pilots.re[i] *= gainOfU;
                pilots.im[i] *= gainOfU;
                pilots.re[i + 1] *= gainOfV;
                pilots.im[i + 1] *= gainOfV;
            }
            errorOfU += gainOfU;
            errorOfV += gainOfV;
            power += profile.power(row);
        }
        errorOfU /= pilots.rows();
        errorOfV /= pilots.rows();
        power /= pilots.rows();
        pilots.toSubcarriers(profile.length());
        restoreDelay(pilots);
    }

    /** Writes the responses, and measures their delay from the slope of their phase. */
    private void restoreDelay(Pilots pilots) {
        int rows = pilots.rows();
        int width = width(rows);
        int branches = pilots.branches();
        double slopeRe = 0;
        double slopeIm = 0;
        for (int branch = 0; branch < branches; branch++) {
            float[] out = responses[branch / 2];
            int to = 2 * width * (branch % 2);
            float lastRe = 0;
            float lastIm = 0;
            for (int k = 0; k < rows; k++) {
                int from = CosineTransform.row(k, rows) * branches + branch;
                float re = pilots.re[from];
                float im = pilots.im[from];
                out[to + k] = re * pilots.advanceRe[k] + im * pilots.advanceIm[k];
                out[to + width + k] = im * pilots.advanceRe[k] - re * pilots.advanceIm[k];
                slopeRe += re * lastRe + im * lastIm;
                slopeIm += im * lastRe - re * lastIm;
                lastRe = re;
                lastIm = im;
            }
            for (int k = rows; k < width; k++) {
                out[to + k] = 0;
                out[to + width + k] = 0;
            }
        }
        delayUs = pilots.delayUs() - Pilots.SYMBOL_US * StrictMath.atan2(slopeIm, slopeRe) / (2 * Math.PI);
    }
}
