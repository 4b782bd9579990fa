package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.BLOCK;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.simd.SlotKernels;
import io.cazac.phy.pucch.internal.Despreader;
import java.util.Arrays;
import java.util.List;

/**
 * What arrived on one pair of RBs, with the cell's sequence taken off. It has one <em>block</em> for each slot and antenna: 12
 * {@link SlotKernels rows} in the coordinates of {@link DelayBasis}, scaled to a mean power of 1 so that the samples' scale is gone.
 */
final class RbSignal {
    static final int MAX_BLOCKS = 2 * Carrier.MAX_ANTENNAS;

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
    private final Despreader despreader;
    private final float[] scratch = new float[BLOCK];

    RbSignal(Carrier carrier, SlotKernels kernels) {
        this.carrier = carrier;
        this.kernels = kernels;
        despreader = new Despreader(carrier, kernels);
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
            energies[antenna] = slot.combiner.groupEnergy(scratch, antenna * WIDTH);
        }
    }

    private void load(Grid grid, int rb, int slotInFrame, int block) {
        despreader.load(grid, slotInFrame, rb, symbolCount[slotInFrame % 2]);
        double power = despreader.power();
        if (power > Float.MIN_NORMAL * (double) Float.MIN_NORMAL && Double.isFinite(power)) {
            gridPower[block] = power;
            liveBlocks++;
            despreader.despread((float) Math.sqrt(0.5 / power), rows, block * BLOCK);
        } else {
            gridPower[block] = 0;
            Arrays.fill(rows, block * BLOCK, (block + 1) * BLOCK, 0);
        }
    }
}
