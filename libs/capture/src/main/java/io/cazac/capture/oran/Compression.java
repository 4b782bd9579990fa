package io.cazac.capture.oran;

import static io.cazac.capture.BadInputException.quote;
import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.capture.BadInputException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a PRB's twelve values are packed: as plain integers, or as block floating point with one exponent before them.
 *
 * @param bits the width of I and of Q, 1 to 16
 */
record Compression(boolean floating, int bits) {
    static final List<Compression> ALL = IntStream.range(0, 32)
            .mapToObj(index -> new Compression(index >= 16, index % 16 + 1))
            .toList();

    private static final Pattern NAME = Pattern.compile("(bfp|none)-?(1[0-6]|[1-9])?");

    static Compression parse(String name) {
        Matcher matcher = NAME.matcher(name.toLowerCase(Locale.ROOT));
        if (!matcher.matches() || matcher.group().equals("bfp")) {
            throw new BadInputException(
                    "--iq-compression is " + quote(name) + "; allowed: bfp1 to bfp16, none1 to none16");
        }
        return new Compression(
                matcher.group(1).equals("bfp"), matcher.group(2) == null ? 16 : Integer.parseInt(matcher.group(2)));
    }

    /** Reads a udCompHdr. Returns null for any other method than these two. */
    static @Nullable Compression ofHeader(byte header) {
        int method = header & 0xF;
        // A width of 0 stands for 16.
        return method > 1 ? null : ALL.get(16 * method + (((header >> 4) - 1) & 0xF));
    }

    int prbBytes() {
        return 3 * bits + (floating ? 1 : 0);
    }

    /** Unpacks the PRB at a byte offset, on a scale where 32768 is 1. */
    void unpack(ByteBuffer in, int from, float[] re, float[] im, int to) {
        int at = from;
        float step = floating ? 0x1p-15f * (1 << (in.get(at++) & 0xF)) : 0x1p-15f;
        long pool = 0;
        int pooled = 0;
        for (int k = to; k < to + SUBCARRIERS_PER_RB; k++) {
            for (; pooled < 2 * bits; pooled += 8) {
                pool = pool << 8 | Byte.toUnsignedLong(in.get(at++));
            }
            long pair = pool << (Long.SIZE - pooled);
            pooled -= 2 * bits;
            re[k] = step * (int) (pair >> (Long.SIZE - bits));
            im[k] = step * (int) (pair << bits >> (Long.SIZE - bits));
        }
    }

    @Override
    public String toString() {
        return (floating ? "bfp" : "none") + bits;
    }
}
