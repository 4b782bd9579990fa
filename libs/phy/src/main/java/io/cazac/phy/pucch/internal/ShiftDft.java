package io.cazac.phy.pucch.internal;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.pucch.Cover;
import java.util.List;

/** The DFT from an RB's 12 subcarriers to its 12 cyclic shifts: X(k) = sum of x(n) exp(-j 2 pi k n / 12). */
public final class ShiftDft {
    private static final int N = SUBCARRIERS_PER_RB;

    /** The phase ramp of each cyclic shift. */
    static final List<Cover> RAMPS = Cover.dft(N);

    private ShiftDft() {}

    /** Transforms 12 values. The input and the output both start at {@code offset} in their arrays. */
    public static void transform(float[] re, float[] im, float[] shiftRe, float[] shiftIm, int offset) {
        for (int shift = 0; shift < N; shift++) {
            Cover ramp = RAMPS.get(shift);
            float sumRe = 0;
            float sumIm = 0;
            for (int n = 0; n < N; n++) {
                sumRe += re[offset + n] * ramp.re(n) + im[offset + n] * ramp.im(n);
                sumIm += im[offset + n] * ramp.re(n) - re[offset + n] * ramp.im(n);
            }
            shiftRe[offset + shift] = sumRe;
            shiftIm[offset + shift] = sumIm;
        }
    }
}
