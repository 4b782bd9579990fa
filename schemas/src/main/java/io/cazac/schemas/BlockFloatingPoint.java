package io.cazac.schemas;

import io.cazac.phy.internal.Ranges;
import io.cazac.phy.scfdma.SampleFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Compresses samples to short mantissas that share an exponent, in the layout that frames.proto describes. */
final class BlockFloatingPoint {
    /** Divides every subframe, and makes a block's mantissas a whole number of 64-bit words. */
    private static final int BLOCK_SAMPLES = 32;

    private static final int BLOCK_VALUES = 2 * BLOCK_SAMPLES;

    /** Keeps 2^e and its inverse normal floats. */
    private static final int MIN_EXPONENT = -126;

    private BlockFloatingPoint() {}

    static byte[] compress(byte[] samples, SampleFormat format, int bits) {
        int sampleBytes = format.bytesPerSample();
        byte[] compressed = new byte[compressedBytes(samples.length / sampleBytes, bits)];
        ByteBuffer out = littleEndian(compressed);
        float[] block = new float[BLOCK_VALUES];
        for (int at = 0; at < samples.length; ) {
            int magnitudes = 0;
            for (int i = 0; i < BLOCK_VALUES; i += 2, at += sampleBytes) {
                block[i] = format.re(samples, at);
                block[i + 1] = format.im(samples, at);
                magnitudes = Math.max(magnitudes, Math.max(magnitude(block[i]), magnitude(block[i + 1])));
            }
            int exponent = Math.max(MIN_EXPONENT, Math.getExponent(Float.intBitsToFloat(magnitudes)) + 2 - bits);
            out.put((byte) exponent);
            pack(block, Math.scalb(1f, -exponent), bits, out);
        }
        return compressed;
    }

    /** Returns the samples as {@link SampleFormat#FLOAT32}. */
    static byte[] expand(ByteBuffer compressed, int sampleCount, int bits) {
        Ranges.check("the mantissa's width", bits, IqFrame.MIN_MANTISSA_BITS, IqFrame.MAX_MANTISSA_BITS);
        if (compressed.remaining() != compressedBytes(sampleCount, bits)) {
            throw new IllegalArgumentException(compressed.remaining() + " bytes are not " + sampleCount + " samples");
        }
        ByteBuffer in = compressed.order(ByteOrder.LITTLE_ENDIAN);
        byte[] samples = new byte[sampleCount * SampleFormat.FLOAT32.bytesPerSample()];
        ByteBuffer out = littleEndian(samples);
        while (in.hasRemaining()) {
            unpack(in, Math.scalb(1f, in.get()), bits, out);
        }
        return samples;
    }

    private static void pack(float[] block, float scale, int bits, ByteBuffer out) {
        int largest = (1 << (bits - 1)) - 1;
        long word = 0;
        int filled = 0;
        for (float value : block) {
            long mantissa = Math.min(largest, (int) Math.rint(value * scale)) & ((1L << bits) - 1);
            word |= mantissa << filled;
            filled += bits;
            if (filled >= Long.SIZE) {
                out.putLong(word);
                filled -= Long.SIZE;
                word = mantissa >>> (bits - filled);
            }
        }
    }

    private static void unpack(ByteBuffer in, float scale, int bits, ByteBuffer out) {
        long word = 0;
        int left = 0;
        for (int i = 0; i < BLOCK_VALUES; i++) {
            long mantissa = word;
            if (left < bits) {
                word = in.getLong();
                mantissa |= word << left;
                word >>>= bits - left;
                left += Long.SIZE - bits;
            } else {
                word >>>= bits;
                left -= bits;
            }
            out.putFloat(scale * (int) ((mantissa << (Long.SIZE - bits)) >> (Long.SIZE - bits)));
        }
    }

    /** The bits of non-negative floats are ordered as the floats are, and integers compare faster. */
    private static int magnitude(float value) {
        return Float.floatToRawIntBits(value) & Integer.MAX_VALUE;
    }

    private static int compressedBytes(int sampleCount, int bits) {
        return sampleCount / BLOCK_SAMPLES * (1 + BLOCK_VALUES * bits / Byte.SIZE);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
