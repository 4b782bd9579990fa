package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;

import io.cazac.phy.internal.simd.SlotKernels;

/** Despreads a filtered candidate, decides its message, and says how unlikely silence is to look like that. */
final class Detector {
    /** The despread SNR that the weights are best for, summed over the antennas: about where 1 % of ACKs are missed. */
    private static final float DESIGN_SNR = 28;

    /** An output with less weight than this, against the first, is not worth searching. */
    private static final float LEAST_WEIGHT = 0.08f;

    private final RbSignal signal;
    private final RbNoise noise;
    private final MessageSearch search;
    private final SlotKernels kernels;

    Detector(RbSignal signal, RbNoise noise, MessageSearch search, SlotKernels kernels) {
        this.signal = signal;
        this.noise = noise;
        this.search = search;
        this.kernels = kernels;
    }

    /** Decides a candidate that {@link NullingFilters} has been applied to. */
    void decide(Candidate candidate) {
        for (int s = 0; s < 2; s++) {
            CandidateSlot slot = candidate.slots[s];
            weigh(candidate, slot);
            divideByNoise(slot, s);
            slot.gather(slot.outputs, 0, slot.outputCount, slot.outputs);
        }
        candidate.setMessage(candidate.messageBits() == 0 ? 0 : search.decide(candidate));
        for (CandidateSlot slot : candidate.slots) {
            slot.despread(slot.outputs, slot.outputCount, slot.despreadRe, slot.despreadIm);
        }
        score(candidate);
    }

    /** Judges a decided candidate again, by the noise as it is known now. */
    void rescore(Candidate candidate) {
        divideByNoise(candidate.slots[0], 0);
        divideByNoise(candidate.slots[1], 1);
        score(candidate);
    }

    /**
     * Sets the candidate's significance. Under silence its metric is a weighted sum of exponential values. A gamma
     * distribution with the same three moments stands in for it, and the cube root makes that normal (Wilson and Hilferty).
     */
    private static void score(Candidate candidate) {
        float metric = 0;
        float mean = 0;
        float squares = 0;
        float cubes = 0;
        for (CandidateSlot slot : candidate.slots) {
            for (int output = 0; output < slot.outputCount; output++) {
                if (slot.metricWeights[output] > 0) {
                    float weight = slot.outputWeights[output];
                    float re = slot.despreadRe[output];
                    float im = slot.despreadIm[output];
                    metric += slot.metricWeights[output] * (re * re + im * im);
                    mean += weight;
                    squares += weight * weight;
                    cubes += weight * weight * weight;
                }
            }
        }
        if (!(cubes > 0)) {
            candidate.setSigmas(Float.NEGATIVE_INFINITY);
            return;
        }
        float scale = cubes / squares;
        float shape = squares / (scale * scale);
        float relative = 1 + (metric - mean) / (scale * shape);
        candidate.setSigmas((float) ((StrictMath.cbrt(relative) - 1 + 1 / (9 * shape)) * 3 * Math.sqrt(shape)));
    }

    private void weigh(Candidate candidate, CandidateSlot slot) {
        float first = weight(1, slot.response[0]);
        for (int vector = 0; vector < VECTORS; vector++) {
            float share = DelayBasis.share(vector, candidate.model.spreadUs2);
            float weight = weight(share, slot.response[vector * VECTORS + vector]);
            for (int antenna = 0; antenna < signal.antennas; antenna++) {
                slot.outputWeights[antenna * VECTORS + vector] = weight > LEAST_WEIGHT * first ? weight : 0;
            }
        }
        slot.outputCount = VECTORS * signal.antennas;
        // Only a report may use the change over the slot: under a cover, that is where other covers lie.
        float ofChange = candidate.coded() ? weight(candidate.model.variation, slot.response[0]) : 0;
        for (int antenna = 0; ofChange > LEAST_WEIGHT * first && antenna < signal.antennas; antenna++) {
            int change = slot.outputCount++;
            slot.outputWeights[change] = ofChange;
            kernels.multiplyConjugate(
                    slot.combiner.ramp, slot.outputs, antenna * VECTORS * WIDTH, 1, slot.outputs, change * WIDTH);
        }
    }

    private float weight(float share, float response) {
        float snr = DESIGN_SNR * share * response * response;
        return snr / (signal.antennas + snr);
    }

    private void divideByNoise(CandidateSlot slot, int s) {
        int filtered = VECTORS * signal.antennas;
        for (int output = 0; output < slot.outputCount; output++) {
            int antenna = output < filtered ? output / VECTORS : output - filtered;
            slot.metricWeights[output] = slot.outputWeights[output] * noise.cautiousInverse[signal.block(s, antenna)];
        }
    }
}
