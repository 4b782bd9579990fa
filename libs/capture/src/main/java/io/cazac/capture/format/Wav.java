package io.cazac.capture.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cazac.capture.BadInputException;
import io.cazac.capture.Warnings;
import io.cazac.capture.format.Datatype.Kind;
import io.cazac.capture.format.Recording.Segment;
import io.cazac.capture.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** WAV and RF64 files, with each antenna's I and Q as a pair of channels. The JDK's reader trusts sizes that recorders get wrong. */
final class Wav {
    private static final int MAX_HEADER_BYTES = 1 << 20;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final long WRAP = 1L << 32;

    private Wav() {}

    static Recording read(ByteSource file, @Nullable Datatype given, Warnings warnings) {
        ByteBuffer head = ByteBuffer.wrap(file.head(MAX_HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        if (head.limit() < 12 || !id(head, 8).equals("WAVE")) {
            throw new BadInputException(file.name(), "does not start with a WAV header");
        }
        ByteBuffer format = null;
        long longSize = -1;
        for (long at = 12; at + CHUNK_HEADER_BYTES <= head.limit(); ) {
            int body = (int) at + CHUNK_HEADER_BYTES;
            long size = Integer.toUnsignedLong(head.getInt(body - 4));
            ByteBuffer chunk =
                    head.slice(body, (int) Math.min(size, head.limit() - body)).order(ByteOrder.LITTLE_ENDIAN);
            String id = id(head, (int) at);
            if (id.equals("fmt ") && chunk.limit() >= 16) {
                format = chunk;
            } else if (id.equals("ds64") && chunk.limit() >= 16) {
                longSize = chunk.getLong(8);
            } else if (id.equals("data") && format != null) {
                long declared = size == WRAP - 1 && longSize >= 0 ? longSize : size;
                return recording(file, format, given, body, trailingBytes(file, body, declared, warnings));
            }
            at = body + size + (size & 1);
        }
        throw new BadInputException(
                file.name(), "has no fmt chunk followed by a data chunk in its first MiB; it may be cut short");
    }

    private static Recording recording(
            ByteSource file, ByteBuffer format, @Nullable Datatype given, long start, long trailingBytes) {
        int channels = Short.toUnsignedInt(format.getShort(2));
        if (channels == 0 || channels % 2 != 0) {
            throw new BadInputException(
                    file.name(),
                    "has " + channels + (channels == 1 ? " channel" : " channels")
                            + ", so its samples are real-valued; I and Q need two for each antenna");
        }
        double rateHz = Integer.toUnsignedLong(format.getInt(4));
        Datatype datatype = given != null ? given : datatype(file, format);
        return new Recording(file, "", datatype, channels / 2, rateHz, List.of(Segment.after(start)), trailingBytes);
    }

    private static Datatype datatype(ByteSource file, ByteBuffer format) {
        int tag = Short.toUnsignedInt(format.getShort(0));
        if (tag == EXTENSIBLE && format.limit() >= 26) {
            tag = Short.toUnsignedInt(format.getShort(24));
        }
        int bits = (Short.toUnsignedInt(format.getShort(14)) + 7) / 8 * 8;
        if (tag == PCM && bits >= 8 && bits <= 32) {
            return new Datatype(bits == 8 ? Kind.UNSIGNED : Kind.SIGNED, bits, ByteOrder.LITTLE_ENDIAN);
        }
        if (tag == FLOAT && (bits == 32 || bits == 64)) {
            return new Datatype(Kind.FLOAT, bits, ByteOrder.LITTLE_ENDIAN);
        }
        throw new BadInputException(
                file.name(),
                "its samples have format tag " + tag + " and " + bits
                        + " bits; allowed: PCM of 8 to 32 bits, and floats of 32 or 64");
    }

    /** The declared size is believed if, give or take whole wraps of its 32 bits, the file ends there or a chunk follows. */
    private static long trailingBytes(ByteSource file, long start, long declared, Warnings warnings) {
        if (file.size().isEmpty()) {
            return 0;
        }
        long available = file.size().getAsLong() - start;
        if (declared <= available) {
            long trailing = (available - declared) % WRAP;
            if (trailing == 0 || chunkAt(file, start + available - trailing, trailing)) {
                return trailing;
            }
        }
        warnings.warn(file.name() + ": the header says that there are " + declared + " bytes of samples, but there are "
                + available + "; all of those are read");
        return 0;
    }

    private static boolean chunkAt(ByteSource file, long offset, long room) {
        try (InputStream in = Channels.newInputStream(file.open(offset))) {
            ByteBuffer header =
                    ByteBuffer.wrap(in.readNBytes(CHUNK_HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
            return header.limit() == CHUNK_HEADER_BYTES
                    && id(header, 0).matches("[\\w ]{4}")
                    && Integer.toUnsignedLong(header.getInt(4)) <= room - CHUNK_HEADER_BYTES;
        } catch (IOException e) {
            throw BadInputException.unreadable(file.name(), e);
        }
    }

    private static String id(ByteBuffer buffer, int at) {
        return ISO_8859_1.decode(buffer.slice(at, 4)).toString();
    }
}
