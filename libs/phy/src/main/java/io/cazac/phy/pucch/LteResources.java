package io.cazac.phy.pucch;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.internal.Ranges;
import java.util.List;
import java.util.stream.IntStream;

/** LTE's map from resource indices to RBs, shifts and covers. */
record LteResources(CyclicPrefix prefix, PucchConfig config) implements PucchResources {
    private static final int SHIFTS = 12;
    private static final int MAX_FORMAT_1_INDEX = 4095;

    /** TS 36.211 5.4.1. */
    @Override
    public PucchChannel ack(int index) {
        Ranges.check("the format 1 resource index", index, 0, MAX_FORMAT_1_INDEX);
        int covers = prefix == CyclicPrefix.NORMAL ? 3 : 2;
        int mixedShifts = config.mixedShifts();
        int inMixedRb = covers * mixedShifts / config.deltaShift();
        if (index < inMixedRb) {
            int hopped = (index + (prefix == CyclicPrefix.NORMAL ? 2 : 0)) % inMixedRb;
            int odd = hopped / covers + hopped % covers * mixedShifts / config.deltaShift();
            return format1(config.reportRbs(), index, odd, mixedShifts);
        }
        int perRb = covers * SHIFTS / config.deltaShift();
        int even = (index - inMixedRb) % perRb;
        int rbIndex = (index - inMixedRb) / perRb + config.reportRbs() + (mixedShifts > 0 ? 1 : 0);
        return format1(rbIndex, even, covers * (even + 1) % (perRb + 1) - 1, SHIFTS);
    }

    @Override
    public PucchChannel sr(int index) {
        return ack(index);
    }

    @Override
    public List<Integer> srIndices(boolean fast) {
        return IntStream.range(0, config.firstDynamicAck()).boxed().toList();
    }

    @Override
    public int reportCount() {
        // The mixed RB keeps a guard shift on each side of its format 2 shifts.
        return SHIFTS * config.reportRbs() + (config.mixedShifts() > 0 ? SHIFTS - 2 - config.mixedShifts() : 0);
    }

    /** TS 36.211 5.4.2. */
    @Override
    public PucchChannel report(int index) {
        int inOwnRbs = SHIFTS * config.reportRbs();
        int count = reportCount();
        if (count == 0) {
            throw new IllegalArgumentException(
                    "cqi-PUCCH-ResourceIndex is " + index + "; allowed: none, while nRB-CQI and nCS-AN are both 0");
        }
        Ranges.check("cqi-PUCCH-ResourceIndex", index, 0, count - 1);
        int even = index < inOwnRbs ? index % SHIFTS : (index + config.mixedShifts() + 1) % SHIFTS;
        int odd = index < inOwnRbs ? SHIFTS - 1 - even : Math.floorMod(SHIFTS - 2 - index, SHIFTS);
        return new PucchChannel(
                LteLayouts.format2(prefix), index / SHIFTS, SlotCode.ofShift(even), SlotCode.ofShift(odd));
    }

    private PucchChannel format1(int rbIndex, int even, int odd, int shifts) {
        return new PucchChannel(LteLayouts.format1(prefix), rbIndex, code(even, shifts), code(odd, shifts));
    }

    /** Turns n'(ns), the position among an RB's resources, into a code. */
    private SlotCode code(int position, int shifts) {
        int spacing = config.deltaShift();
        int cover = position * spacing / shifts;
        boolean normal = prefix == CyclicPrefix.NORMAL;
        int shift = (position * spacing + (normal ? cover % spacing : cover)) % shifts;
        return new SlotCode(shift, cover, normal ? cover : 2 * cover, position % 2);
    }
}
