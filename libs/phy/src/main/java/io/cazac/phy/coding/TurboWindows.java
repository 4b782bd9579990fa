package io.cazac.phy.coding;

import static io.cazac.phy.internal.simd.TurboKernels.LANES;

import io.cazac.phy.internal.simd.RowPermutation;
import java.util.Arrays;

/**
 * A code block cut into windows of equal length, which are decoded side by side. Step r of window w lies in lane w of row r.
 * A QPP interleaver maps each such row onto one row, whatever the number of windows, if it divides the block's size.
 */
final class TurboWindows {
    /** Shorter windows lose at high code rates, where parity bits are far apart. */
    private static final int MIN_ROWS = 64;

    private final int count;
    private final int rows;
    private final char[] places;
    private final char[] systematicEntries;
    private final RowPermutation interleaver;
    private final RowPermutation deinterleaver;
    private final short[][] transportBlockTerms;
    private final short[][] codeBlockTerms;

    TurboWindows(int[] qpp, CircularBuffer buffer) {
        int bits = qpp.length;
        int most = Math.min(LANES, Integer.lowestOneBit(bits));
        count = Math.max(1, Math.min(most, Integer.highestOneBit(bits / MIN_ROWS)));
        rows = bits / count;
        interleaver = new RowPermutation(rows);
        deinterleaver = new RowPermutation(rows);
        int[] wordPlaces = new int[buffer.length()];
        for (int step = 0; step < bits; step++) {
            interleaver.set(place(step), place(qpp[step]));
            deinterleaver.set(place(qpp[step]), place(step));
            wordPlaces[3 * qpp[step]] = place(step);
            wordPlaces[3 * step + 1] = streamStart(1) + place(step);
            wordPlaces[3 * step + 2] = streamStart(2) + place(step);
        }
        for (int tailBit = 0; tailBit < TurboCode.TAIL_BITS; tailBit++) {
            wordPlaces[3 * bits + tailBit] = tailPlace(tailBit);
        }
        places = new char[buffer.length()];
        for (int entry = 0; entry < places.length; entry++) {
            places[entry] = (char) wordPlaces[buffer.wordIndex(entry)];
        }
        systematicEntries = new char[streamStart(1)];
        Arrays.fill(systematicEntries, (char) (places.length / 3));
        for (int entry = 0; entry < places.length / 3; entry++) {
            systematicEntries[places[entry]] = (char) entry;
        }
        transportBlockTerms = terms(Crc.TRANSPORT_BLOCK, qpp);
        codeBlockTerms = terms(Crc.CODE_BLOCK, qpp);
    }

    int count() {
        return count;
    }

    int rows() {
        return rows;
    }

    /** Returns where a stream's rows start among a code word's values: 0 is systematic and interleaved, 1 and 2 are parity. */
    int streamStart(int stream) {
        return stream * (rows + 1) * LANES;
    }

    /** Returns where a tail bit lies among a code word's values. Each stream has a last row for its four. */
    int tailPlace(int tailBit) {
        return streamStart(tailBit % 3) + rows * LANES + tailBit / 3;
    }

    /** Returns, for each entry of the circular buffer, its place among a code word's values. */
    char[] places() {
        return places;
    }

    /** Returns the inverse of {@link #places} for the systematic stream, with K + 4 for a place that holds no bit. */
    char[] systematicEntries() {
        return systematicEntries;
    }

    RowPermutation interleaver() {
        return interleaver;
    }

    RowPermutation deinterleaver() {
        return deinterleaver;
    }

    /** Returns the low 16 bits of {@link Crc#terms}, in rows, in the order of constituent code 0 or 1. */
    short[] crcTerms(Crc crc, int constituent) {
        return (crc.equals(Crc.CODE_BLOCK) ? codeBlockTerms : transportBlockTerms)[constituent];
    }

    private short[][] terms(Crc crc, int[] qpp) {
        int[] terms = crc.terms(qpp.length);
        short[][] inRows = new short[2][rows * LANES];
        for (int step = 0; step < qpp.length; step++) {
            inRows[0][place(step)] = (short) terms[step];
            inRows[1][place(step)] = (short) terms[qpp[step]];
        }
        return inRows;
    }

    private int place(int step) {
        return step % rows * LANES + step / rows;
    }
}
