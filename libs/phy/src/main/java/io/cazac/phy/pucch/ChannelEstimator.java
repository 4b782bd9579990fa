package io.cazac.phy.pucch;

import static io.cazac.phy.pucch.DelayBasis.SLOPE_PER_US;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;

/** Estimates a decided candidate's channel along its basis, with least mean square error, and from that its delay and spread. */
final class ChannelEstimator {
    /** The weight of the sloping and curved energy in the delay's estimate: it keeps one path's true out to 3 us. */
    private static final float FAR_PATH_WEIGHT = 0.6f;

    private final RbSignal signal;
    private final RbNoise noise;

    /** The covariance of the estimate's error, in units of the noise. */
    private final float[] error = new float[VECTORS * VECTORS];

    private final float[] energy = new float[VECTORS];
    private float delayMoment;
    private float unresolvedSlope;

    ChannelEstimator(RbSignal signal, RbNoise noise) {
        this.signal = signal;
        this.noise = noise;
    }

    /** Returns how many of each block's dimensions the estimate took, as a mean over the slots. */
    float estimate(Candidate candidate) {
        float power = priorPower(candidate);
        float slopePrior = 1 / (power * DelayBasis.share(1, candidate.model.spreadUs2));
        float curvePrior = 1 / (power * DelayBasis.share(2, candidate.model.spreadUs2));
        float dimensions = 0;
        energy[0] = 0;
        energy[1] = 0;
        energy[2] = 0;
        delayMoment = 0;
        unresolvedSlope = 0;
        for (int s = 0; s < 2; s++) {
            CandidateSlot slot = candidate.slots[s];
            invert(slot.response, 1 / power, slopePrior, curvePrior);
            dimensions += VECTORS - error[0] / power - error[4] * slopePrior - error[8] * curvePrior;
            for (int antenna = 0; antenna < signal.antennas; antenna++) {
                int block = signal.block(s, antenna);
                solve(slot.response, slot.despreadRe, antenna * VECTORS, candidate.channelRe, block * VECTORS);
                solve(slot.response, slot.despreadIm, antenna * VECTORS, candidate.channelIm, block * VECTORS);
                accumulate(candidate, block);
            }
        }
        measure(candidate);
        return dimensions / 2;
    }

    /** The flat power misses a UE that is far from its window's centre, and the outputs miss what was nulled. */
    private float priorPower(Candidate candidate) {
        float outputs = 0;
        for (int s = 0; s < 2; s++) {
            for (int i = 0; i < VECTORS * signal.antennas; i++) {
                float re = candidate.slots[s].despreadRe[i];
                float im = candidate.slots[s].despreadIm[i];
                outputs += (re * re + im * im) * noise.inverse[signal.block(s, i / VECTORS)];
            }
        }
        float flat = (candidate.slots[0].power + candidate.slots[1].power) / 2;
        return Math.max(Math.max(outputs / signal.blocks() - VECTORS, flat), 1);
    }

    /** Inverts the response's Gram matrix plus the priors, by cofactors and in double, as its range is wide. */
    private void invert(float[] t, float flatPrior, float slopePrior, float curvePrior) {
        double a = (double) t[0] * t[0] + flatPrior;
        double b = (double) t[0] * t[1];
        double c = (double) t[0] * t[2];
        double d = (double) t[1] * t[1] + (double) t[4] * t[4] + slopePrior;
        double e = (double) t[1] * t[2] + (double) t[4] * t[5];
        double f = (double) t[2] * t[2] + (double) t[5] * t[5] + (double) t[8] * t[8] + curvePrior;
        double scale = 1 / (a * (d * f - e * e) + b * (c * e - b * f) + c * (b * e - c * d));
        error[0] = (float) (scale * (d * f - e * e));
        error[1] = (float) (scale * (c * e - b * f));
        error[2] = (float) (scale * (b * e - c * d));
        error[4] = (float) (scale * (a * f - c * c));
        error[5] = (float) (scale * (b * c - a * e));
        error[8] = (float) (scale * (a * d - b * b));
    }

    private void solve(float[] t, float[] despread, int in, float[] channel, int out) {
        float flat = t[0] * despread[in];
        float slope = t[1] * despread[in] + t[4] * despread[in + 1];
        float curve = t[2] * despread[in] + t[5] * despread[in + 1] + t[8] * despread[in + 2];
        channel[out] = error[0] * flat + error[1] * slope + error[2] * curve;
        channel[out + 1] = error[1] * flat + error[4] * slope + error[5] * curve;
        channel[out + 2] = error[2] * flat + error[5] * slope + error[8] * curve;
    }

    private void accumulate(Candidate candidate, int block) {
        float[] re = candidate.channelRe;
        float[] im = candidate.channelIm;
        int i = block * VECTORS;
        float total = 0;
        for (int vector = 0; vector < VECTORS; vector++) {
            float ofVector = re[i + vector] * re[i + vector] + im[i + vector] * im[i + vector];
            energy[vector] += ofVector * noise.inverse[block];
            total += ofVector;
        }
        candidate.blockEnergy[block] = total;
        delayMoment += noise.inverse[block] * (re[i + 1] * (re[i] - re[i + 2]) + im[i + 1] * (im[i] - im[i + 2]));
        unresolvedSlope += noise.inverse[block] > 0 ? error[4] : 0;
    }

    private void measure(Candidate candidate) {
        float reference = energy[0] + FAR_PATH_WEIGHT * (energy[1] + energy[2]);
        if (reference > 0) {
            // A later path turns the phase back with rising frequency.
            float slope = delayMoment / reference;
            float meanSquare = (energy[1] + unresolvedSlope + 2 * energy[2]) / reference;
            candidate.seen.delayUs = candidate.model.delayUs - slope / SLOPE_PER_US;
            candidate.seen.spreadUs2 = Math.max(meanSquare - slope * slope, 0) / (SLOPE_PER_US * SLOPE_PER_US);
        }
    }
}
