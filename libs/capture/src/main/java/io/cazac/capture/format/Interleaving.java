package io.cazac.capture.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Separates channels that alternate sample by sample. A sample moves as one word, whatever it means. */
final class Interleaving {
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Interleaving() {}

    /** Deals {@code count} samples of {@code width} bytes to each channel, from sample {@code offset} of its array on. */
    static void split(ByteBuffer in, int width, byte[][] channels, int offset, int count) {
        if (channels.length == 1) {
            in.get(0, channels[0], offset * width, count * width);
            return;
        }
        int done = width == 4 && channels.length == 2 ? splitPairs(in, channels[0], channels[1], offset, count) : 0;
        int stride = width * channels.length;
        for (int channel = 0; channel < channels.length; channel++) {
            int from = done * stride + channel * width;
            gather(in, from, stride, width, channels[channel], (offset + done) * width, count - done);
        }
    }

    /** The commonest case, two antennas of 16 bits, takes half the loads and stores when two samples move together. */
    private static int splitPairs(ByteBuffer in, byte[] first, byte[] second, int offset, int count) {
        int bytes = 4 * (count & ~1);
        int start = 4 * offset;
        for (int i = 0; i < bytes; i += 8) {
            long early = in.getLong(2 * i);
            long late = in.getLong(2 * i + 8);
            LONGS.set(first, start + i, (early & 0xFFFF_FFFFL) | late << 32);
            LONGS.set(second, start + i, early >>> 32 | (late & ~0xFFFF_FFFFL));
        }
        return bytes / 4;
    }

    private static void gather(ByteBuffer in, int from, int stride, int width, byte[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            if (width == 2) {
                SHORTS.set(out, to + 2 * i, in.getShort(from + i * stride));
            } else if (width == 4) {
                INTS.set(out, to + 4 * i, in.getInt(from + i * stride));
            } else {
                LONGS.set(out, to + 8 * i, in.getLong(from + i * stride));
            }
        }
    }

    /** Fills {@code out} with a sample of each channel in turn. */
    static void merge(byte[][] channels, int width, byte[] out) {
        int stride = width * channels.length;
        for (int channel = 0; channel < channels.length; channel++) {
            for (int from = 0, to = channel * width; to < out.length; from += width, to += stride) {
                System.arraycopy(channels[channel], from, out, to, width);
            }
        }
    }

    /** Exchanges I and Q in the first samples of a buffer. */
    static void swapIq(ByteBuffer buffer, int width, int count) {
        for (int at = 0; at < count * width; at += width) {
            switch (width) {
                case 2 -> buffer.putShort(at, Short.reverseBytes(buffer.getShort(at)));
                case 4 -> buffer.putInt(at, Integer.rotateLeft(buffer.getInt(at), 16));
                default -> buffer.putLong(at, Long.rotateLeft(buffer.getLong(at), 32));
            }
        }
    }
}
