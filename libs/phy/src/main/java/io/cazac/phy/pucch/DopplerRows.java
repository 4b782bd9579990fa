package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.IMAGINARY;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;

/** How each frequency shift turns the symbols of a slot, as a table. */
final class DopplerRows {
    static final int MAX_HZ = 2400;

    /** Half a step leaves a change over the slot that is 39 dB down. */
    private static final int STEP_HZ = 25;

    private static final int CENTRE = MAX_HZ / STEP_HZ;

    private final float[][] rows = new float[2 * CENTRE + 1][WIDTH];

    DopplerRows(int symbolsPerSlot) {
        for (int step = 0; step < rows.length; step++) {
            for (int symbol = 0; symbol < symbolsPerSlot; symbol++) {
                double radians =
                        2 * Math.PI * (step - CENTRE) * STEP_HZ * ChannelModel.SLOT_S * symbol / symbolsPerSlot;
                rows[step][symbol] = (float) StrictMath.cos(radians);
                rows[step][IMAGINARY + symbol] = (float) -StrictMath.sin(radians);
            }
        }
    }

    /** Returns the conjugate of the row of the tabulated shift that is nearest. */
    float[] conjugateAt(float dopplerHz) {
        return rows[CENTRE + steps(dopplerHz)];
    }

    static float tabulated(float dopplerHz) {
        return steps(dopplerHz) * STEP_HZ;
    }

    private static int steps(float dopplerHz) {
        return Math.max(-CENTRE, Math.min(Math.round(dopplerHz * (1f / STEP_HZ)), CENTRE));
    }
}
