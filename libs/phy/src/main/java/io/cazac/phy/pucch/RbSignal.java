package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.BLOCK;
import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.SIZE;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.simd.SlotKernels;
import java.util.Arrays;
import java.util.List;

/**
 * What arrived on one pair of RBs, with the cell's sequence taken off. It has one <em>block</em> for each slot and antenna: 12
 * {@link SlotKernels rows} in the coordinates of {@link DelayBasis}, scaled to a mean power of 1 so that the samples' scale is gone.
 */
final class RbSignal {
    static final int MAX_BLOCKS = 2 * Carrier.MAX_ANTENNAS;

    /** Between these, a block's energy can be summed in float. */
    private static final float LEAST_ENERGY = 1e-25f;

    private static final float MOST_ENERGY = 1e30f;

    final float[] rows = new float[MAX_BLOCKS * BLOCK];

    /** The mean power of each block on the grid; 0 for an antenna that gave only zeros. */
    final double[] gridPower = new double[MAX_BLOCKS];

    /** The symbols of each slot that were read: a last symbol that every channel leaves to SRS is not. */
    final int[] symbolCount = new int[2];

    /** The id of the antenna at each position. */
    final int[] antennaIds = new int[Carrier.MAX_ANTENNAS];

    int antennas;

    /** The number of blocks that are not all zeros. */
    int liveBlocks;

    private final Carrier carrier;
    private final SlotKernels kernels;

    /** The block of the cell's sequence in each slot of the frame. */
    private final float[][] sequences = new float[2 * Carrier.SUBFRAMES_PER_FRAME][BLOCK];

    private final float[] scratch = new float[BLOCK];

    RbSignal(Carrier carrier, SlotKernels kernels) {
        this.carrier = carrier;
        this.kernels = kernels;
        var cell = new CellSequences(carrier);
        for (int slot = 0; slot < sequences.length; slot++) {
            for (int symbol = 0; symbol < carrier.prefix().symbolsPerSlot(); symbol++) {
                transpose(cell.re(slot), cell.im(slot), cell.offset(slot, symbol, 0), sequences[slot], symbol);
            }
        }
    }

    int blocks() {
        return 2 * antennas;
    }

    int block(int slot, int antenna) {
        return slot * antennas + antenna;
    }

    int slotOf(int block) {
        return block < antennas ? 0 : 1;
    }

    int antennaIdOf(int block) {
        return antennaIds[block % antennas];
    }

    /** Reads the RBs that these candidates share. */
    void load(Candidates candidates, long tti, List<Grid> grids) {
        antennas = grids.size();
        liveBlocks = 0;
        for (int slot = 0; slot < 2; slot++) {
            symbolCount[slot] = 0;
            for (int i = 0; i < candidates.size(); i++) {
                symbolCount[slot] = Math.max(
                        symbolCount[slot], candidates.get(i).slots[slot].symbolCount());
            }
            int rb = candidates.get(0).format().channel().rb(slot, carrier.bandwidthRbs());
            for (int antenna = 0; antenna < antennas; antenna++) {
                load(grids.get(antenna), rb, 2 * Carrier.subframeOf(tti) + slot, block(slot, antenna));
            }
        }
    }

    /** Writes each antenna's energy in slot {@code s} under a cover and a flat vector, whatever the message. */
    void measure(CandidateSlot slot, int s, DelayBasis basis, float[] energies) {
        for (int antenna = 0; antenna < antennas; antenna++) {
            kernels.filter(basis.vectors, rows, block(s, antenna) * BLOCK, scratch, antenna * WIDTH);
        }
        slot.gather(scratch, 0, antennas, scratch);
        for (int antenna = 0; antenna < antennas; antenna++) {
            energies[antenna] = slot.despreader.groupEnergy(scratch, antenna * WIDTH);
        }
    }

    private void load(Grid grid, int rb, int slotInFrame, int block) {
        int slot = slotInFrame % 2;
        Arrays.fill(scratch, 0);
        for (int symbol = 0; symbol < symbolCount[slot]; symbol++) {
            int from = grid.region().offset(slot * carrier.prefix().symbolsPerSlot() + symbol, rb);
            transpose(grid.re(), grid.im(), from, scratch, symbol);
        }
        double power = energy(scratch) / (symbolCount[slot] * SIZE);
        if (power > Float.MIN_NORMAL * (double) Float.MIN_NORMAL && Double.isFinite(power)) {
            gridPower[block] = power;
            liveBlocks++;
            kernels.fold(scratch, sequences[slotInFrame], (float) Math.sqrt(0.5 / power), rows, block * BLOCK);
        } else {
            gridPower[block] = 0;
            Arrays.fill(rows, block * BLOCK, (block + 1) * BLOCK, 0);
        }
    }

    private double energy(float[] block) {
        float quick = kernels.energy(block, 0, SIZE);
        if (quick > LEAST_ENERGY && quick < MOST_ENERGY) {
            return quick;
        }
        double sum = 0;
        for (float value : block) {
            sum += (double) value * value;
        }
        return sum;
    }

    private static void transpose(float[] re, float[] im, int from, float[] block, int symbol) {
        for (int n = 0; n < SIZE; n++) {
            block[n * WIDTH + symbol] = re[from + n];
            block[n * WIDTH + IMAGINARY + symbol] = im[from + n];
        }
    }
}
