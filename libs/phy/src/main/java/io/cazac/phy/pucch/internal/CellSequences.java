package io.cazac.phy.pucch.internal;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.Carrier;
import io.cazac.phy.pucch.Cover;
import io.cazac.phy.sequence.BaseSequence;
import io.cazac.phy.sequence.SequenceHopping;

/** The sequence that a cell's PUCCH symbols are multiples of, with the cell's shift hopping applied (TS 36.211 5.4). */
public final class CellSequences {
    private final SequenceHopping hopping;
    private final float[][] re = new float[BaseSequence.GROUPS][0];
    private final float[][] im = new float[BaseSequence.GROUPS][0];

    public CellSequences(Carrier carrier) {
        hopping = new SequenceHopping(carrier);
        for (int slot = 0; slot < 2 * Carrier.SUBFRAMES_PER_FRAME; slot++) {
            if (re[hopping.group(slot)].length == 0) {
                tabulate(hopping.group(slot));
            }
        }
    }

    /** Returns the real parts of a slot's sequence at every shift; {@link #offset} indexes it. */
    public float[] re(int slotInFrame) {
        return re[hopping.group(slotInFrame)];
    }

    public float[] im(int slotInFrame) {
        return im[hopping.group(slotInFrame)];
    }

    /** Returns where the 12 elements start for one symbol of a channel that has its own {@code shift}. */
    public int offset(int slotInFrame, int symbol, int shift) {
        return SUBCARRIERS_PER_RB * ((hopping.cellShift(slotInFrame, symbol) + shift) % SUBCARRIERS_PER_RB);
    }

    private void tabulate(int group) {
        var base = new BaseSequence(group, 0, SUBCARRIERS_PER_RB);
        re[group] = new float[ShiftDft.RAMPS.size() * SUBCARRIERS_PER_RB];
        im[group] = new float[ShiftDft.RAMPS.size() * SUBCARRIERS_PER_RB];
        int index = 0;
        for (Cover shift : ShiftDft.RAMPS) {
            for (int n = 0; n < SUBCARRIERS_PER_RB; n++, index++) {
                re[group][index] = base.re(n) * shift.re(n) - base.im(n) * shift.im(n);
                im[group][index] = base.re(n) * shift.im(n) + base.im(n) * shift.re(n);
            }
        }
    }
}
