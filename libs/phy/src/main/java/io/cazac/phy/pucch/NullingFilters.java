package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.BLOCK;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;
import static io.cazac.phy.internal.simd.WhiteningKernels.LANES;
import static io.cazac.phy.internal.simd.WhiteningKernels.ORDER;
import static io.cazac.phy.internal.simd.WhiteningKernels.at;
import static io.cazac.phy.pucch.DelayBasis.SIZE;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;

import io.cazac.phy.internal.simd.SlotKernels;
import io.cazac.phy.internal.simd.WhiteningKernels;
import java.util.Arrays;

/**
 * Passes each candidate's basis through filters that whiten the noise plus its neighbours' {@link Interference}. It designs
 * them for a batch of candidates at once, with one lane for each of their slots.
 */
final class NullingFilters {
    private static final int BATCH = LANES / 2;

    private final RbSignal signal;
    private final SlotKernels kernels;
    private final WhiteningKernels whitening = WhiteningKernels.best();
    private final float[] correlation = new float[2 * BLOCK];
    private final float[] matrix = new float[ORDER * ORDER * LANES];
    private final float[] filters = new float[VECTORS * SIZE * LANES];
    private final float[] negatedLeaks = new float[LANES];

    /** A bit for each lane in which a neighbour matters. */
    private int disturbed;

    NullingFilters(RbSignal signal, SlotKernels kernels) {
        this.signal = signal;
        this.kernels = kernels;
    }

    /** Sets the responses of the candidates' slots, and writes the rows of their filters' outputs. */
    void apply(Candidates candidates) {
        for (int i = 0; candidates.size() > 1 && i < candidates.size(); i++) {
            if (candidates.get(i).audible()) {
                Interference.describe(candidates.get(i));
            }
        }
        for (int first = 0; first < candidates.size(); first += BATCH) {
            int count = Math.min(BATCH, candidates.size() - first);
            disturbed = 0;
            for (int i = 0; candidates.size() > 1 && i < candidates.size(); i++) {
                if (candidates.get(i).audible()) {
                    addSource(candidates.get(i), 0, candidates, first, count);
                    addSource(candidates.get(i), 1, candidates, first, count);
                }
            }
            if (disturbed != 0) {
                design(candidates, first, count);
            }
            for (int lane = 0; lane < 2 * count; lane++) {
                filter(candidates.get(first + lane / 2).slots[lane % 2], lane);
            }
        }
    }

    private void addSource(Candidate source, int slot, Candidates victims, int first, int count) {
        Arrays.fill(negatedLeaks, 0);
        int reached = 0;
        for (int i = 0; i < count; i++) {
            float leak = Interference.leak(victims.get(first + i), source, slot);
            negatedLeaks[2 * i + slot] = -leak;
            reached |= leak > 0 ? 1 << (2 * i + slot) : 0;
        }
        if (reached != 0) {
            kernels.subtract(source.slots[slot].correlation, 0, negatedLeaks, 0, correlation, 0);
            kernels.subtract(source.slots[slot].correlation, SIZE, negatedLeaks, 0, correlation, BLOCK);
            disturbed |= reached;
        }
    }

    private void design(Candidates candidates, int first, int count) {
        for (int lane = 0; lane < 2 * count; lane++) {
            float[] basis = candidates.get(first + lane / 2).slots[lane % 2].basis.vectors;
            for (int i = 0; i < SIZE; i++) {
                matrix[at(SIZE, i) + lane] = basis[i];
                matrix[at(SIZE + 1, i) + lane] = basis[SIZE + i];
                matrix[at(SIZE + 2, i) + lane] = basis[2 * SIZE + i];
            }
        }
        whitening.covariance(correlation, matrix, 2 * count);
        whitening.solve(matrix, filters, 2 * count);
        Arrays.fill(correlation, 0);
    }

    private void filter(CandidateSlot slot, int lane) {
        boolean nulls = (disturbed >> lane & 1) != 0;
        for (int row = 0; row < VECTORS; row++) {
            slot.response[row * VECTORS + row] = nulls ? 1 / matrix[at(SIZE + row, SIZE + row) + lane] : 1;
            for (int column = row + 1; column < VECTORS; column++) {
                slot.response[row * VECTORS + column] = nulls ? matrix[at(SIZE + column, SIZE + row) + lane] : 0;
            }
        }
        for (int antenna = 0; antenna < signal.antennas; antenna++) {
            int block = signal.block(lane % 2, antenna) * BLOCK;
            int to = antenna * VECTORS * WIDTH;
            if (nulls) {
                kernels.filterThrice(filters, lane, LANES, signal.rows, block, slot.outputs, to);
            } else {
                kernels.filterThrice(slot.basis.vectors, 0, 1, signal.rows, block, slot.outputs, to);
            }
        }
    }
}
