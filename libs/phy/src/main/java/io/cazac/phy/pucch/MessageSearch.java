package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;

import io.cazac.phy.internal.WalshHadamard;
import io.cazac.phy.pucch.SymbolCombiner.Pair;
import java.util.Arrays;

/**
 * Finds the likeliest message without knowing the channel: pilots and data add coherently within a slot, and energies add over
 * slots, antennas and filters.
 *
 * <p>Up to a constant, that metric is a sum over pairs of a {@link Waveform}'s terms, and the sign of each pair is a parity of
 * the message. So one Walsh-Hadamard transform gives the metric of every message at once.
 */
final class MessageSearch {
    private final float[] metrics = new float[1 << DetectionThreshold.MAX_MESSAGE_BITS];
    private int messageCount;

    /** Searches a candidate's outputs. */
    int decide(Candidate candidate) {
        begin(candidate.messageBits());
        for (CandidateSlot slot : candidate.slots) {
            add(slot, slot.outputs, slot.metricWeights, slot.outputCount);
        }
        return finish();
    }

    void begin(int messageBits) {
        messageCount = 1 << messageBits;
        Arrays.fill(metrics, 0, messageCount, 0);
    }

    /** Adds the gathered rows of one slot, each with its weight. */
    void add(CandidateSlot slot, float[] rows, float[] weights, int count) {
        for (Pair pair : slot.combiner.pairs) {
            float re = 0;
            float im = 0;
            for (int row = 0; row < count; row++) {
                if (weights[row] > 0) {
                    int first = row * WIDTH + pair.first();
                    int second = row * WIDTH + pair.second();
                    re += weights[row]
                            * (rows[first] * rows[second] + rows[first + IMAGINARY] * rows[second + IMAGINARY]);
                    im += weights[row]
                            * (rows[first + IMAGINARY] * rows[second] - rows[first] * rows[second + IMAGINARY]);
                }
            }
            int[] masks = pair.masks();
            for (int i = 0; i < masks.length; i++) {
                float sign = 1 - 2 * (Integer.bitCount(masks[i] & slot.scramblingWord) & 1);
                metrics[masks[i] & Waveform.MESSAGE_MASK] += sign * (re * pair.re()[i] + im * pair.im()[i]);
            }
        }
    }

    /** Returns the best message, once both slots have been added. */
    int finish() {
        return WalshHadamard.transformToPeak(metrics, messageCount);
    }

    /** Returns the log-likelihood ratio of the bit with this mask in the last search, positive for a 1. */
    float softBit(int mask) {
        float one = Float.NEGATIVE_INFINITY;
        float zero = Float.NEGATIVE_INFINITY;
        for (int message = 0; message < messageCount; message++) {
            if ((message & mask) == 0) {
                zero = Math.max(zero, metrics[message]);
            } else {
                one = Math.max(one, metrics[message]);
            }
        }
        return one - zero;
    }
}
