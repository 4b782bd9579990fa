package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.Rows.IMAGINARY;
import static io.cazac.phy.internal.simd.Rows.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.HALF;
import static io.cazac.phy.pucch.DelayBasis.SIZE;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.simd.Rows;
import java.util.Arrays;
import java.util.List;

/**
 * What arrived on one pair of RBs, with the cell's sequence taken off. It has one <em>block</em> for each slot and antenna: 12
 * {@link Rows rows} in the coordinates of {@link DelayBasis}, scaled to a mean power of 1 so that the samples' scale is gone.
 */
final class RbSignal {
    static final int MAX_BLOCKS = 2 * Carrier.MAX_ANTENNAS;
    static final int BLOCK = SIZE * WIDTH;

    final float[] rows = new float[MAX_BLOCKS * BLOCK];

    /** The mean power of each block on the grid; 0 for an antenna that gave only zeros. */
    final double[] gridPower = new double[MAX_BLOCKS];

    /** The symbols of each slot that were read: a last symbol that every channel leaves to SRS is not. */
    final int[] symbolCount = new int[2];

    int antennas;

    private final Carrier carrier;
    private final CellSequences sequences;
    private final int[] offsets = new int[Waveform.MAX_SYMBOLS];

    RbSignal(Carrier carrier) {
        this.carrier = carrier;
        this.sequences = new CellSequences(carrier);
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

    /** Reads the RBs that these candidates share. */
    void load(Candidates candidates, long tti, List<Grid> grids) {
        antennas = grids.size();
        for (int slot = 0; slot < 2; slot++) {
            symbolCount[slot] = 0;
            for (int i = 0; i < candidates.size(); i++) {
                symbolCount[slot] = Math.max(symbolCount[slot], candidates.get(i).slots[slot].waveform.symbolCount);
            }
            int rb = candidates.get(0).format().channel().rb(slot, carrier.bandwidthRbs());
            for (int antenna = 0; antenna < antennas; antenna++) {
                load(grids.get(antenna), rb, 2 * Carrier.subframeOf(tti) + slot, block(slot, antenna));
            }
        }
    }

    private void load(Grid grid, int rb, int slotInFrame, int block) {
        int slot = slotInFrame % 2;
        int symbols = symbolCount[slot];
        for (int symbol = 0; symbol < symbols; symbol++) {
            offsets[symbol] = grid.region().offset(slot * carrier.prefix().symbolsPerSlot() + symbol, rb);
        }
        double power = meanPower(grid, symbols);
        gridPower[block] = power > Float.MIN_NORMAL * (double) Float.MIN_NORMAL && Double.isFinite(power) ? power : 0;
        Arrays.fill(rows, block * BLOCK, (block + 1) * BLOCK, 0);
        for (int symbol = 0; gridPower[block] > 0 && symbol < symbols; symbol++) {
            fold(grid, slotInFrame, symbol, (float) Math.sqrt(0.5 / power), block * BLOCK + symbol);
        }
    }

    private double meanPower(Grid grid, int symbols) {
        float[] re = grid.re();
        float[] im = grid.im();
        double sum = 0;
        for (int symbol = 0; symbol < symbols; symbol++) {
            double ofSymbol = 0;
            for (int n = offsets[symbol]; n < offsets[symbol] + SIZE; n++) {
                ofSymbol += (double) re[n] * re[n] + (double) im[n] * im[n];
            }
            sum += ofSymbol;
        }
        return sum / (symbols * SIZE);
    }

    private void fold(Grid grid, int slotInFrame, int symbol, float scale, int lane) {
        float[] re = grid.re();
        float[] im = grid.im();
        float[] sequenceRe = sequences.re(slotInFrame);
        float[] sequenceIm = sequences.im(slotInFrame);
        int element = offsets[symbol] + HALF;
        int chip = sequences.offset(slotInFrame, symbol, 0) + HALF;
        for (int up = 0, down = -1; up < HALF; up++, down--) {
            float upRe = re[element + up] * sequenceRe[chip + up] + im[element + up] * sequenceIm[chip + up];
            float upIm = im[element + up] * sequenceRe[chip + up] - re[element + up] * sequenceIm[chip + up];
            float downRe = re[element + down] * sequenceRe[chip + down] + im[element + down] * sequenceIm[chip + down];
            float downIm = im[element + down] * sequenceRe[chip + down] - re[element + down] * sequenceIm[chip + down];
            rows[lane + up * WIDTH] = scale * (upRe + downRe);
            rows[lane + up * WIDTH + IMAGINARY] = scale * (upIm + downIm);
            rows[lane + (HALF + up) * WIDTH] = scale * (upIm - downIm);
            rows[lane + (HALF + up) * WIDTH + IMAGINARY] = scale * (downRe - upRe);
        }
    }
}
