package io.cazac.phy.pusch;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.internal.Complex;
import io.cazac.phy.sequence.BaseSequence;
import io.cazac.phy.sequence.GoldSequence;
import io.cazac.phy.sequence.SequenceHopping;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** A cell's demodulation reference signal for the PUSCH (TS 36.211 5.5.2.1). It holds one slot's sequence at a time. */
final class Dmrs {
    static final int SHIFTS = 12;

    /** Tables 5.5.2.1.1-2 and -1. */
    private static final int[] CELL_SHIFTS = {0, 2, 3, 4, 6, 8, 9, 10};

    private static final int[] GRANT_SHIFTS = {0, 6, 3, 4, 2, 8, 10, 9};
    private static final float[] SHIFT_RE = new float[SHIFTS];
    private static final float[] SHIFT_IM = new float[SHIFTS];

    /** The base sequences met so far, by width, number and group: 7 MB at most. */
    private static final AtomicReferenceArray<BaseSequence> BASES =
            new AtomicReferenceArray<>((Carrier.MAX_BANDWIDTH_RBS + 1) * 2 * BaseSequence.GROUPS);

    static {
        for (int shift = 0; shift < SHIFTS; shift++) {
            Complex phasor = Complex.ofTurns((double) shift / SHIFTS);
            SHIFT_RE[shift] = (float) phasor.re();
            SHIFT_IM[shift] = (float) phasor.im();
        }
    }

    final float[] re;
    final float[] im;

    private final SequenceHopping hopping;
    private final int groupAssignment;
    private final int[] slotShifts = new int[2 * Carrier.SUBFRAMES_PER_FRAME];

    Dmrs(Carrier carrier, PuschConfig config) {
        hopping = new SequenceHopping(carrier);
        groupAssignment = carrier.groupAssignment();
        re = new float[SUBCARRIERS_PER_RB * carrier.bandwidthRbs()];
        im = new float[re.length];
        int id = carrier.cellId();
        var bits = new GoldSequence(32 * (id / BaseSequence.GROUPS) + (id + groupAssignment) % BaseSequence.GROUPS);
        for (int slot = 0; slot < slotShifts.length; slot++) {
            slotShifts[slot] = CELL_SHIFTS[config.cyclicShift()] + bits.next(8);
            for (int symbol = 1; symbol < carrier.prefix().symbolsPerSlot(); symbol++) {
                bits.next(8);
            }
        }
    }

    /** Returns the symbol of the subframe that holds a slot's DMRS. */
    static int symbol(CyclicPrefix prefix, int slot) {
        return (slot + 1) * prefix.symbolsPerSlot() - 4;
    }

    /** Returns the slot, 0 or 1, of one of the subframe's data symbols. */
    static int slotOfData(CyclicPrefix prefix, int column) {
        return column / (prefix.symbolsPerSlot() - 1);
    }

    /** Returns where in the subframe one of its data symbols lies. */
    static int symbolOfData(CyclicPrefix prefix, int column) {
        int slot = slotOfData(prefix, column);
        return column + slot + (column + slot >= symbol(prefix, slot) ? 1 : 0);
    }

    /** Fills {@link #re} and {@link #im} for a slot of the frame. */
    void select(PuschFormat format, int slotInFrame) {
        select(format, slotInFrame, 0);
    }

    /** Does the same with a further cyclic shift, which is not negative. */
    void select(PuschFormat format, int slotInFrame, int furtherShift) {
        BaseSequence base = base(format.rbs(), slotInFrame);
        int shift = slotShifts[slotInFrame] + GRANT_SHIFTS[format.dmrsShift()] + furtherShift;
        for (int first = 0; first < SHIFTS; first++) {
            float cos = SHIFT_RE[first * shift % SHIFTS];
            float sin = SHIFT_IM[first * shift % SHIFTS];
            for (int n = first; n < base.length(); n += SHIFTS) {
                re[n] = base.re(n) * cos - base.im(n) * sin;
                im[n] = base.re(n) * sin + base.im(n) * cos;
            }
        }
    }

    private BaseSequence base(PuschRbs rbs, int slotInFrame) {
        int group = (hopping.group(slotInFrame) + groupAssignment) % BaseSequence.GROUPS;
        int number = hopping.number(slotInFrame, rbs.subcarriers());
        int index = (2 * rbs.rbCount() + number) * BaseSequence.GROUPS + group;
        BaseSequence base = BASES.get(index);
        if (base == null) {
            base = new BaseSequence(group, number, rbs.subcarriers());
            BASES.set(index, base);
        }
        return base;
    }
}
