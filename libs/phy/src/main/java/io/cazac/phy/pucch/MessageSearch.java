package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.Rows.IMAGINARY;
import static io.cazac.phy.internal.simd.Rows.WIDTH;
import static io.cazac.phy.pucch.Waveform.MAX_GROUPS;

import java.util.Arrays;

/**
 * Finds the likeliest message without knowing the channel: pilots and data add coherently within a slot, and energies add over
 * slots, antennas and filters.
 *
 * <p>That metric is a sum over pairs of a {@link Waveform}'s terms, and the sign of each pair is a parity of the message. So one
 * Walsh-Hadamard transform gives the metric of every message at once.
 */
final class MessageSearch {
    private final float[] metrics = new float[1 << DetectionThreshold.MAX_MESSAGE_BITS];
    private final float[] groupRe = new float[MAX_GROUPS];
    private final float[] groupIm = new float[MAX_GROUPS];
    private final float[] pairRe = new float[MAX_GROUPS * MAX_GROUPS];
    private final float[] pairIm = new float[MAX_GROUPS * MAX_GROUPS];
    private int messageCount;

    void begin(int messageBits) {
        messageCount = 1 << messageBits;
        Arrays.fill(metrics, 0, messageCount, 0);
    }

    /** Adds one row of the current slot. */
    void addRow(CandidateSlot slot, float[] rows, int row, float weight) {
        despreadGroups(slot, rows, row);
        int groups = slot.waveform.groupCount;
        for (int g = 0; g < groups; g++) {
            float re = weight * groupRe[g];
            float im = weight * groupIm[g];
            metrics[0] += re * groupRe[g] + im * groupIm[g];
            for (int h = g + 1; h < groups; h++) {
                pairRe[g * MAX_GROUPS + h] += re * groupRe[h] + im * groupIm[h];
                pairIm[g * MAX_GROUPS + h] += im * groupRe[h] - re * groupIm[h];
            }
        }
    }

    /** Closes a slot whose rows have all been added. */
    void endSlot(Waveform waveform) {
        for (int g = 0; g < waveform.groupCount; g++) {
            for (int h = g + 1; h < waveform.groupCount; h++) {
                int pair = g * MAX_GROUPS + h;
                for (int p = 2 * g; p < 2 * g + 2; p++) {
                    float re = 2 * (waveform.termRe[p] * pairRe[pair] + waveform.termIm[p] * pairIm[pair]);
                    float im = 2 * (waveform.termRe[p] * pairIm[pair] - waveform.termIm[p] * pairRe[pair]);
                    for (int q = 2 * h; q < 2 * h + 2; q++) {
                        metrics[waveform.termMask[p] ^ waveform.termMask[q]] +=
                                re * waveform.termRe[q] - im * waveform.termIm[q];
                    }
                }
                pairRe[pair] = 0;
                pairIm[pair] = 0;
            }
        }
    }

    /** Returns the best message, once both slots are closed. */
    int finish() {
        for (int span = 1; span < messageCount; span *= 2) {
            for (int start = 0; start < messageCount; start += 2 * span) {
                for (int i = start; i < start + span; i++) {
                    float sum = metrics[i] + metrics[i + span];
                    metrics[i + span] = metrics[i] - metrics[i + span];
                    metrics[i] = sum;
                }
            }
        }
        int best = 0;
        for (int message = 1; message < messageCount; message++) {
            best = metrics[message] > metrics[best] ? message : best;
        }
        return best;
    }

    /** Searches a candidate's filter outputs. */
    int decide(Candidate candidate, RbSignal signal, float[] inverseNoise) {
        begin(candidate.messageBits());
        for (int s = 0; s < 2; s++) {
            CandidateSlot slot = candidate.slots[s];
            for (int block = signal.block(s, 0); block < signal.block(s + 1, 0); block++) {
                for (int output = 0; output < Candidate.OUTPUTS; output++) {
                    if (slot.outputWeights[output] > 0) {
                        int row = (block * Candidate.OUTPUTS + output) * WIDTH;
                        addRow(slot, candidate.outputs, row, slot.outputWeights[output] * inverseNoise[block]);
                    }
                }
            }
            endSlot(slot.waveform);
        }
        return finish();
    }

    /** Returns a message's log-likelihood in the last search, up to a constant. */
    float metric(int message) {
        return metrics[message];
    }

    /** Returns the log-likelihood ratio of the bit with this mask in the last search, positive for a 1. */
    float softBit(int mask) {
        float one = 0;
        float zero = 0;
        for (int message = 0; message < messageCount; message++) {
            if ((message & mask) == 0) {
                zero = Math.max(zero, metrics[message]);
            } else {
                one = Math.max(one, metrics[message]);
            }
        }
        return one - zero;
    }

    /** Returns a row's energy under the cover, whatever the message: noise gives 1 for each group. */
    float groupEnergy(CandidateSlot slot, float[] rows, int row) {
        despreadGroups(slot, rows, row);
        float energy = 0;
        for (int g = 0; g < slot.waveform.groupCount; g++) {
            energy += (groupRe[g] * groupRe[g] + groupIm[g] * groupIm[g]) * slot.groupScale[g];
        }
        return energy;
    }

    private void despreadGroups(CandidateSlot slot, float[] rows, int row) {
        Arrays.fill(groupRe, 0);
        Arrays.fill(groupIm, 0);
        for (int symbol = 0; symbol < slot.waveform.symbolCount; symbol++) {
            float re = slot.weights[symbol] * rows[row + symbol];
            float im = slot.weights[symbol] * rows[row + IMAGINARY + symbol];
            int group = slot.waveform.groupOf[symbol];
            groupRe[group] += re * slot.coverRe[symbol] + im * slot.coverIm[symbol];
            groupIm[group] += im * slot.coverRe[symbol] - re * slot.coverIm[symbol];
        }
    }
}
