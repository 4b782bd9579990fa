package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.Rows.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;
import static io.cazac.phy.pucch.RbSignal.MAX_BLOCKS;

import io.cazac.phy.internal.simd.Rows;

/**
 * Finds UEs that are not at the frequency shift of their track: new ones, and those on a train that has passed the mast.
 *
 * <p>A shifted cover resembles the other covers of its cyclic shift, so several candidates can explain the same leftover
 * energy. The one that explains the most takes it, and the others look again at what remains.
 */
final class DopplerSearch {
    private static final int STEP_HZ = 400;
    private static final int MAX_HZ = 2000;

    /** How much more energy, in units of the noise, another shift must explain. */
    private static final float LEAST_GAIN = 10;

    /** And what share of the whole: at a high SNR, fading alone would pass the first test. */
    private static final float LEAST_GAIN_SHARE = 0.1f;

    private final RbSignal signal;
    private final RbNoise noise;
    private final Residual residual;
    private final MessageSearch search;
    private final float[] rows = new float[MAX_BLOCKS * WIDTH];
    private final float[] row = new float[WIDTH];
    private int bestHz;

    DopplerSearch(RbSignal signal, RbNoise noise, Residual residual, MessageSearch search) {
        this.signal = signal;
        this.noise = noise;
        this.residual = residual;
        this.search = search;
    }

    static float clamp(float dopplerHz) {
        return Math.max(-MAX_HZ - STEP_HZ, Math.min(dopplerHz, MAX_HZ + STEP_HZ));
    }

    /** Moves the candidates that fit clearly better at another shift, and returns whether any did. */
    boolean run(Candidates candidates) {
        for (int moves = 0; moves < candidates.size(); moves++) {
            int winner = -1;
            int winnerHz = 0;
            float winnerGain = 0;
            for (int i = 0; i < candidates.size(); i++) {
                float gain = candidates.hasBetterRival(i) ? 0 : gain(candidates.get(i));
                if (gain > winnerGain) {
                    winner = i;
                    winnerHz = bestHz;
                    winnerGain = gain;
                }
            }
            if (winner < 0) {
                return moves > 0;
            }
            move(candidates.get(winner), winnerHz);
        }
        return true;
    }

    /** Returns how much more a candidate explains at {@link #bestHz} than now, or 0 if that is not enough. */
    private float gain(Candidate candidate) {
        float leftover = 0;
        float expected = 0;
        float explained = 0;
        for (int block = 0; block < signal.blocks(); block++) {
            CandidateSlot slot = candidate.slots[signal.slotOf(block)];
            residual.project(slot, block, rows, block * WIDTH);
            leftover += noise.inverse[block] * Rows.energy(rows, block * WIDTH, 1);
            expected += noise.inverse[block] > 0 ? slot.waveform.symbolCount : 0;
            explained += candidate.present ? noise.inverse[block] * candidate.blockEnergy[block] : 0;
        }
        float needed = LEAST_GAIN + signal.blocks() + LEAST_GAIN_SHARE * explained;
        if (leftover - expected < needed + (float) Math.sqrt(expected)) {
            return 0;
        }
        restoreOwnSignal(candidate);
        float current = fit(candidate, candidate.model.dopplerHz);
        float best = current;
        for (int hz = -MAX_HZ; hz <= MAX_HZ; hz += STEP_HZ) {
            float metric = fit(candidate, hz);
            if (metric > best) {
                best = metric;
                bestHz = hz;
            }
        }
        setDoppler(candidate, candidate.model.dopplerHz);
        return best - current > needed ? best - current : 0;
    }

    private void restoreOwnSignal(Candidate candidate) {
        for (int block = 0; candidate.present && block < signal.blocks(); block++) {
            int flat = block * VECTORS;
            candidate.slots[signal.slotOf(block)].respread(candidate.channelRe[flat], candidate.channelIm[flat], row);
            for (int lane = 0; lane < WIDTH; lane++) {
                rows[block * WIDTH + lane] += row[lane];
            }
        }
    }

    private float fit(Candidate candidate, float dopplerHz) {
        return search.metric(decide(candidate, dopplerHz));
    }

    private int decide(Candidate candidate, float dopplerHz) {
        setDoppler(candidate, dopplerHz);
        search.begin(candidate.messageBits());
        for (int slot = 0; slot < 2; slot++) {
            for (int block = signal.block(slot, 0); block < signal.block(slot + 1, 0); block++) {
                search.addRow(candidate.slots[slot], rows, block * WIDTH, noise.inverse[block]);
            }
            search.endSlot(candidate.slots[slot].waveform);
        }
        return search.finish();
    }

    /** Puts back what was cancelled along the flat vector, and cancels it anew at the better shift. */
    private void move(Candidate candidate, int dopplerHz) {
        for (int block = 0; block < signal.blocks(); block++) {
            CandidateSlot slot = candidate.slots[signal.slotOf(block)];
            if (candidate.present) {
                slot.respread(-candidate.channelRe[block * VECTORS], -candidate.channelIm[block * VECTORS], row);
                residual.subtract(slot, row, 0, block);
            }
            residual.project(slot, block, rows, block * WIDTH);
        }
        candidate.setMessage(decide(candidate, dopplerHz));
        for (int block = 0; block < signal.blocks(); block++) {
            CandidateSlot slot = candidate.slots[signal.slotOf(block)];
            float re = slot.despreadRe(rows, block * WIDTH);
            float im = slot.despreadIm(rows, block * WIDTH);
            candidate.channelRe[block * VECTORS] = re;
            candidate.channelIm[block * VECTORS] = im;
            candidate.blockEnergy[block] = re * re + im * im;
            slot.respread(re, im, row);
            residual.subtract(slot, row, 0, block);
        }
        candidate.model.dopplerHz = dopplerHz;
        candidate.model.variation = Math.max(candidate.model.variation, ChannelModel.variationOf(STEP_HZ / 2f));
        candidate.dopplerSearched = true;
        candidate.present = true;
    }

    private static void setDoppler(Candidate candidate, float dopplerHz) {
        candidate.slots[0].setDoppler(dopplerHz);
        candidate.slots[1].setDoppler(dopplerHz);
    }
}
