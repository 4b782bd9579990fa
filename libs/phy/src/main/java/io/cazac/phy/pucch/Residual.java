package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.Rows.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.SIZE;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;
import static io.cazac.phy.pucch.RbSignal.BLOCK;
import static io.cazac.phy.pucch.RbSignal.MAX_BLOCKS;

import io.cazac.phy.internal.simd.Rows;

/** What is left of an RB's signal once the UEs that were heard are taken out: the noise, and what their models got wrong. */
final class Residual {
    private final RbSignal signal;
    private final RbNoise noise;
    private final float[] rows = new float[MAX_BLOCKS * BLOCK];
    private final float[] row = new float[WIDTH];
    private float dimensionsTaken;

    Residual(RbSignal signal, RbNoise noise) {
        this.signal = signal;
        this.noise = noise;
    }

    void reset() {
        System.arraycopy(signal.rows, 0, rows, 0, signal.blocks() * BLOCK);
        dimensionsTaken = 0;
    }

    /** Takes out a candidate whose channel has been estimated, at the cost of this many dimensions of each block. */
    void cancel(Candidate candidate, float dimensions) {
        for (int block = 0; block < signal.blocks(); block++) {
            CandidateSlot slot = candidate.slots[signal.slotOf(block)];
            for (int vector = 0; vector < VECTORS; vector++) {
                int i = block * VECTORS + vector;
                slot.respread(candidate.channelRe[i], candidate.channelIm[i], row);
                Rows.subtract(slot.basis, vector * SIZE, row, 0, rows, block * BLOCK);
            }
        }
        dimensionsTaken += dimensions;
    }

    /** Takes out the linear change of a cancelled candidate's channel over each slot, and measures its frequency shift by it. */
    void cancelChange(Candidate candidate) {
        float prior = candidate.model.variation * (candidate.slots[0].power + candidate.slots[1].power) / 2;
        float trust = prior / (1 + prior);
        float flatEnergy = 0;
        float changeEnergy = 0;
        float turning = 0;
        for (int block = 0; block < signal.blocks(); block++) {
            CandidateSlot slot = candidate.slots[signal.slotOf(block)];
            project(slot, block, row, 0);
            slot.applyRamp(row);
            float re = trust * slot.despreadRe(row, 0);
            float im = trust * slot.despreadIm(row, 0);
            slot.respread(re, im, row);
            slot.applyRamp(row);
            subtract(slot, row, 0, block);
            float flatRe = candidate.channelRe[block * VECTORS];
            float flatIm = candidate.channelIm[block * VECTORS];
            flatEnergy += noise.inverse[block] * (flatRe * flatRe + flatIm * flatIm);
            changeEnergy += noise.inverse[block] > 0 ? noise.inverse[block] * (re * re + im * im) + trust : 0;
            turning += noise.inverse[block] * (flatRe * im - flatIm * re);
        }
        dimensionsTaken += trust;
        if (flatEnergy > 0) {
            float total = flatEnergy + changeEnergy;
            float rotation = turning / total;
            candidate.seen.dopplerHz =
                    DopplerSearch.clamp(candidate.model.dopplerHz + rotation / ChannelModel.CHANGE_PER_HZ);
            candidate.seen.variation = Math.max(changeEnergy / total - rotation * rotation, 0);
        }
    }

    /** Writes the row that a block leaves on a slot's flat vector. */
    void project(CandidateSlot slot, int block, float[] out, int outRow) {
        Rows.filter(slot.basis, 0, rows, block * BLOCK, out, outRow);
    }

    /** Takes a row out of a block along a slot's flat vector. */
    void subtract(CandidateSlot slot, float[] source, int sourceRow, int block) {
        Rows.subtract(slot.basis, 0, source, sourceRow, rows, block * BLOCK);
    }

    /** Returns how many of a block's dimensions still hold noise. */
    float dimensions(int block) {
        int all = SIZE * signal.symbolCount[signal.slotOf(block)];
        return Math.max(all - dimensionsTaken, all / 4f);
    }

    /** Returns the power of each of those dimensions. */
    float power(int block) {
        return Rows.energy(rows, block * BLOCK, SIZE) / dimensions(block);
    }
}
