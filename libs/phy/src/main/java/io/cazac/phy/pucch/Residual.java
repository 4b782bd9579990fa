package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.BLOCK;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.SIZE;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;
import static io.cazac.phy.pucch.RbSignal.MAX_BLOCKS;

import io.cazac.phy.Carrier;
import io.cazac.phy.internal.simd.SlotKernels;

/** What is left of an RB's signal once the UEs that were heard are taken out: the noise, and what their models got wrong. */
final class Residual {
    private final RbSignal signal;
    private final RbNoise noise;
    private final SlotKernels kernels;
    private final float[] rows = new float[MAX_BLOCKS * BLOCK];
    private final float[] scratch = new float[Carrier.MAX_ANTENNAS * WIDTH];
    private final float[] changeRe = new float[Carrier.MAX_ANTENNAS];
    private final float[] changeIm = new float[Carrier.MAX_ANTENNAS];
    private float dimensionsTaken;

    Residual(RbSignal signal, RbNoise noise, SlotKernels kernels) {
        this.signal = signal;
        this.noise = noise;
        this.kernels = kernels;
    }

    void reset() {
        System.arraycopy(signal.rows, 0, rows, 0, signal.blocks() * BLOCK);
        dimensionsTaken = 0;
    }

    /** Takes out a candidate whose channel has been estimated, at the cost of this many dimensions of each block. */
    void cancel(Candidate candidate, float dimensions) {
        candidate.slots[0].rebuild();
        candidate.slots[1].rebuild();
        for (int block = 0; block < signal.blocks(); block++) {
            CandidateSlot slot = candidate.slots[signal.slotOf(block)];
            for (int vector = 0; vector < VECTORS; vector++) {
                int i = block * VECTORS + vector;
                slot.respread(candidate.channelRe[i], candidate.channelIm[i], scratch, vector * WIDTH);
            }
            kernels.subtractThrice(slot.basis.vectors, scratch, rows, block * BLOCK);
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
        for (int s = 0; s < 2; s++) {
            cancelChange(candidate.slots[s], s, trust);
            for (int antenna = 0; antenna < signal.antennas; antenna++) {
                int block = signal.block(s, antenna);
                float re = trust * changeRe[antenna];
                float im = trust * changeIm[antenna];
                float flatRe = candidate.channelRe[block * VECTORS];
                float flatIm = candidate.channelIm[block * VECTORS];
                flatEnergy += noise.inverse[block] * (flatRe * flatRe + flatIm * flatIm);
                changeEnergy += noise.inverse[block] > 0 ? noise.inverse[block] * (re * re + im * im) + trust : 0;
                turning += noise.inverse[block] * (flatRe * im - flatIm * re);
            }
        }
        dimensionsTaken += trust;
        if (flatEnergy > 0) {
            float total = flatEnergy + changeEnergy;
            float rotation = turning / total;
            float dopplerHz = candidate.model.dopplerHz + rotation / ChannelModel.CHANGE_PER_HZ;
            candidate.seen.dopplerHz = Math.max(-DopplerRows.MAX_HZ, Math.min(dopplerHz, DopplerRows.MAX_HZ));
            candidate.seen.variation = Math.max(changeEnergy / total - rotation * rotation, 0);
        }
    }

    private void cancelChange(CandidateSlot slot, int s, float trust) {
        project(slot, s, scratch);
        slot.applyRamp(scratch, signal.antennas);
        slot.gather(scratch, 0, signal.antennas, scratch);
        slot.despread(scratch, signal.antennas, changeRe, changeIm);
        for (int antenna = 0; antenna < signal.antennas; antenna++) {
            slot.respread(trust * changeRe[antenna], trust * changeIm[antenna], scratch, antenna * WIDTH);
        }
        slot.applyRamp(scratch, signal.antennas);
        subtract(slot, s, scratch);
    }

    /** Writes the row that each antenna leaves on the flat vector of slot {@code s}. */
    void project(CandidateSlot slot, int s, float[] out) {
        for (int antenna = 0; antenna < signal.antennas; antenna++) {
            kernels.filter(slot.basis.vectors, rows, signal.block(s, antenna) * BLOCK, out, antenna * WIDTH);
        }
    }

    /** Takes a row for each antenna out along the flat vector of slot {@code s}. */
    void subtract(CandidateSlot slot, int s, float[] source) {
        for (int antenna = 0; antenna < signal.antennas; antenna++) {
            kernels.subtract(slot.basis.vectors, 0, source, antenna * WIDTH, rows, signal.block(s, antenna) * BLOCK);
        }
    }

    /** Returns how many of a block's dimensions still hold noise. */
    float dimensions(int block) {
        int all = SIZE * signal.symbolCount[signal.slotOf(block)];
        return Math.max(all - dimensionsTaken, all / 4f);
    }

    /** Returns the power of each of those dimensions. */
    float power(int block) {
        return kernels.energy(rows, block * BLOCK, SIZE) / dimensions(block);
    }
}
