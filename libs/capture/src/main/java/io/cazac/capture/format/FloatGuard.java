package io.cazac.capture.format;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Keeps floating-point samples within what single-precision arithmetic can square and sum. A recording on an extreme scale is
 * multiplied by a power of two, which is exact. A value that is NaN, infinite or wildly out of scale becomes zero.
 */
final class FloatGuard {
    private static final int ORDINARY_EXPONENT = 16;
    private static final float WILD = 0x1p36f;

    private float gain;
    private long replaced;

    /** Cleans interleaved samples in place, and marks a channel absent if an eighth or more of its values were no good. */
    void clean(ByteBuffer buffer, int count, boolean[] present) {
        int components = 2 * count * present.length;
        if (gain == 0) {
            gain = gainFor(buffer, components);
        }
        int[] bad = new int[present.length];
        for (int i = 0; i < components; i++) {
            float value = buffer.getFloat(4 * i) * gain;
            if (!(Math.abs(value) <= WILD)) {
                buffer.putFloat(4 * i, 0);
                bad[i / 2 % bad.length]++;
                replaced++;
            } else if (gain != 1) {
                buffer.putFloat(4 * i, value);
            }
        }
        for (int channel = 0; channel < bad.length; channel++) {
            present[channel] = 4 * bad[channel] < count;
        }
    }

    /** Returns how many values have been set to zero. */
    long replaced() {
        return replaced;
    }

    /** Judges the scale by the median, which a few wild values do not move. Returns 0 while there is only silence. */
    private static float gainFor(ByteBuffer buffer, int components) {
        int[] exponents = new int[components];
        int count = 0;
        for (int i = 0; i < components; i++) {
            float value = buffer.getFloat(4 * i);
            if (value != 0 && Float.isFinite(value)) {
                exponents[count++] = Math.getExponent(value);
            }
        }
        if (count == 0) {
            return 0;
        }
        Arrays.sort(exponents, 0, count);
        int median = exponents[count / 2];
        // A quiet start is raised only as far as it must be, to leave room for a signal that follows.
        int wanted = Math.max(-ORDINARY_EXPONENT, Math.min(ORDINARY_EXPONENT, median));
        return Math.scalb(1f, wanted - median);
    }
}
