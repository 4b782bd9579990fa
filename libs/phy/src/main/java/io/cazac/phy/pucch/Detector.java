package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.Rows.IMAGINARY;
import static io.cazac.phy.internal.simd.Rows.WIDTH;
import static io.cazac.phy.pucch.Candidate.OUTPUTS;
import static io.cazac.phy.pucch.DelayBasis.SIZE;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;

import io.cazac.phy.internal.simd.Rows;

/** Filters and despreads a candidate, decides its message, and says how unlikely silence is to look like that. */
final class Detector {
    /** The despread SNR that the weights are best for, summed over the antennas: about where 1 % of ACKs are missed. */
    private static final float DESIGN_SNR = 28;

    /** An output with less weight than this, against the first, is not worth searching. */
    private static final float LEAST_WEIGHT = 0.08f;

    private final RbSignal signal;
    private final RbNoise noise;
    private final MessageSearch search;

    Detector(RbSignal signal, RbNoise noise, MessageSearch search) {
        this.signal = signal;
        this.noise = noise;
        this.search = search;
    }

    /** Decides a candidate whose filters have been designed. */
    void decide(Candidate candidate) {
        for (CandidateSlot slot : candidate.slots) {
            weigh(candidate, slot);
        }
        for (int block = 0; block < signal.blocks(); block++) {
            filter(candidate, block);
        }
        candidate.setMessage(candidate.messageBits() == 0 ? 0 : search.decide(candidate, signal, noise.inverse));
        for (int block = 0; block < signal.blocks(); block++) {
            despread(candidate, block);
        }
        score(candidate);
    }

    /**
     * Sets the candidate's significance. Under silence its metric is a weighted sum of exponential values. A gamma
     * distribution with the same three moments stands in for it, and the cube root makes that normal (Wilson and Hilferty).
     */
    void score(Candidate candidate) {
        float metric = 0;
        float mean = 0;
        float squares = 0;
        float cubes = 0;
        for (int block = 0; block < signal.blocks(); block++) {
            float[] weights = candidate.slots[signal.slotOf(block)].outputWeights;
            for (int output = 0; noise.inverse[block] > 0 && output < OUTPUTS; output++) {
                float weight = weights[output];
                float re = candidate.despreadRe[block * OUTPUTS + output];
                float im = candidate.despreadIm[block * OUTPUTS + output];
                metric += weight * noise.inverse[block] * (re * re + im * im);
                mean += weight;
                squares += weight * weight;
                cubes += weight * weight * weight;
            }
        }
        if (!(cubes > 0)) {
            candidate.sigmas = Float.NEGATIVE_INFINITY;
            return;
        }
        float scale = cubes / squares;
        float shape = squares / (scale * scale);
        float relative = 1 + (metric - mean) / (scale * shape);
        candidate.sigmas = (float) ((StrictMath.cbrt(relative) - 1 + 1 / (9 * shape)) * 3 * Math.sqrt(shape));
    }

    private void weigh(Candidate candidate, CandidateSlot slot) {
        for (int output = 0; output < OUTPUTS; output++) {
            int vector = output % VECTORS;
            // Only a report may use the change over the slot: under a cover, that is where other covers lie.
            float share = output < VECTORS
                    ? DelayBasis.share(vector, candidate.model.spreadUs2)
                    : candidate.coded() ? candidate.model.variation : 0;
            float response = slot.response[vector * VECTORS + vector];
            float snr = DESIGN_SNR / signal.antennas * share * response * response;
            float weight = snr / (1 + snr);
            slot.outputWeights[output] = output == 0 || weight > LEAST_WEIGHT * slot.outputWeights[0] ? weight : 0;
        }
    }

    private void filter(Candidate candidate, int block) {
        CandidateSlot slot = candidate.slots[signal.slotOf(block)];
        float[] outputs = candidate.outputs;
        int first = block * OUTPUTS * WIDTH;
        for (int vector = 0; vector < VECTORS; vector++) {
            Rows.filter(
                    slot.filter, vector * SIZE, signal.rows, block * RbSignal.BLOCK, outputs, first + vector * WIDTH);
        }
        int change = first + VECTORS * WIDTH;
        for (int symbol = 0; symbol < slot.waveform.symbolCount; symbol++) {
            outputs[change + symbol] = slot.ramp[symbol] * outputs[first + symbol];
            outputs[change + IMAGINARY + symbol] = slot.ramp[symbol] * outputs[first + IMAGINARY + symbol];
        }
    }

    private void despread(Candidate candidate, int block) {
        CandidateSlot slot = candidate.slots[signal.slotOf(block)];
        for (int output = block * OUTPUTS; output < (block + 1) * OUTPUTS; output++) {
            candidate.despreadRe[output] = slot.despreadRe(candidate.outputs, output * WIDTH);
            candidate.despreadIm[output] = slot.despreadIm(candidate.outputs, output * WIDTH);
        }
    }
}
