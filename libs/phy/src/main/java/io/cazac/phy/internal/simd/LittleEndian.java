package io.cazac.phy.internal.simd;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Little-endian numbers at any offset in a byte array. */
public final class LittleEndian {
    /** A float past this is no sample, and a sum of such could overflow. */
    static final float MAX_USABLE = 1e30f;

    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle FLOATS =
            MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

    private LittleEndian() {}

    /** Reads a signed 16-bit integer. */
    public static short getShort(byte[] bytes, int offset) {
        return (short) SHORTS.get(bytes, offset);
    }

    /** Reads a 64-bit integer. */
    public static long getLong(byte[] bytes, int offset) {
        return (long) LONGS.get(bytes, offset);
    }

    /** Reads a float, with zero in place of a NaN, an infinity or a magnitude past 1e30. */
    public static float getUsableFloat(byte[] bytes, int offset) {
        float value = (float) FLOATS.get(bytes, offset);
        return Math.abs(value) <= MAX_USABLE ? value : 0;
    }

    /** Writes a signed 16-bit integer. */
    public static void putShort(byte[] bytes, int offset, short value) {
        SHORTS.set(bytes, offset, value);
    }

    /** Writes a float. */
    public static void putFloat(byte[] bytes, int offset, float value) {
        FLOATS.set(bytes, offset, value);
    }
}
