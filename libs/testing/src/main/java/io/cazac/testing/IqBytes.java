package io.cazac.testing;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Lays 16-bit I and Q values out as recorders do, with no help from the code that reads them. */
public final class IqBytes {
    private IqBytes() {}

    /** Returns values in a SigMF datatype, or in WAV's {@code ci24_le}, at the same full scale. Eight bits keep the upper ones. */
    public static byte[] encode(short[] values, String datatype) {
        char kind = datatype.charAt(1);
        int bits = Integer.parseInt(datatype.replaceAll("\\D", ""));
        ByteBuffer out = ByteBuffer.allocate(values.length * bits / 8)
                .order(datatype.endsWith("_be") ? BIG_ENDIAN : LITTLE_ENDIAN);
        for (short value : values) {
            int level = kind == 'u' ? value + 32_768 : value;
            switch (bits) {
                case 8 -> out.put((byte) (level >> 8));
                case 16 -> out.putShort((short) level);
                case 24 -> out.put((byte) 0).putShort((short) level);
                case 32 -> out.putInt(kind == 'f' ? Float.floatToIntBits(level / 32_768f) : level << 16);
                default -> out.putDouble(level / 32_768.0);
            }
        }
        return out.array();
    }

    /** Returns one of several channels that alternate sample by sample. */
    public static short[] channel(short[] values, int channel, int channels) {
        short[] own = new short[values.length / channels];
        for (int i = 0; i < own.length; i++) {
            own[i] = values[2 * (i / 2 * channels + channel) + i % 2];
        }
        return own;
    }

    /** Returns a WAV file whose data chunk claims {@code declaredBytes}, with a chunk of odd length before it. */
    public static byte[] wav(byte[] data, String datatype, int channels, int rateHz, long declaredBytes) {
        return join(ascii("RIFF\0\0\0\0WAVE"), waveChunks(datatype, channels, rateHz, (int) declaredBytes), data);
    }

    /** Returns an RF64 file, with a chunk after the data. */
    public static byte[] rf64(byte[] data, String datatype, int channels, int rateHz) {
        byte[] sizes = new byte[36];
        little(sizes).put(ascii("ds64")).putInt(28).putLong(0).putLong(data.length);
        return join(
                ascii("RF64"),
                word(-1),
                ascii("WAVE"),
                sizes,
                waveChunks(datatype, channels, rateHz, -1),
                data,
                ascii("LIST\10\0\0\0INFOINFO"));
    }

    private static byte[] waveChunks(String datatype, int channels, int rateHz, int dataBytes) {
        int bits = Integer.parseInt(datatype.replaceAll("\\D", ""));
        int tag = datatype.charAt(1) == 'f' ? 3 : 1;
        // More than two channels, or 24 bits, call for the extensible header.
        boolean extensible = channels > 2 || bits == 24;
        byte[] chunk = new byte[48];
        ByteBuffer format = little(chunk).put(ascii("fmt ")).putInt(40);
        format.putShort((short) (extensible ? 0xFFFE : tag)).putShort((short) channels);
        format.putInt(rateHz).putInt(rateHz * channels * bits / 8);
        format.putShort((short) (channels * bits / 8)).putShort((short) bits).putShort(32, (short)
                (extensible ? tag : 0));
        return join(chunk, ascii("auxi\3\0\0\0abc\0data"), word(dataBytes));
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            out.writeBytes(part);
        }
        return out.toByteArray();
    }

    private static byte[] word(int value) {
        byte[] bytes = new byte[Integer.BYTES];
        little(bytes).putInt(value);
        return bytes;
    }

    private static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }
}
