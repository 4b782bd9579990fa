package io.cazac.phy.coding;

import static io.cazac.phy.internal.simd.TurboKernels.LANES;

import io.cazac.phy.internal.simd.RowPermutation;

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
    private final RowPermutation interleaver;
    private final RowPermutation deinterleaver;
    private final short[][] transportBlockTerms;
    private final short[][] codeBlockTerms;

    TurboWindows(int[] qpp, CircularBuffer buffer) {
        int bits = qpp.length;
        int most = Math.min(LANES, Integer.lowestOneBit(bits));
        count = Math.max(1, Math.min(most, Integer.highestOneBit(bits / MIN_ROWS)));
        rows = bits / count;
        places = new char[buffer.length()];
        for (int entry = 0; entry < places.length; entry++) {
            int index = buffer.wordIndex(entry);
            int tailBit = index - 3 * bits;
            places[entry] = (char) (tailBit < 0 ? streamStart(index % 3) + place(index / 3) : tailStart() + tailBit);
        }
        interleaver = new RowPermutation(rows);
        deinterleaver = new RowPermutation(rows);
        for (int step = 0; step < bits; step++) {
            interleaver.set(place(step), place(qpp[step]));
            deinterleaver.set(place(qpp[step]), place(step));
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

    /** Returns where a stream's rows start among a code word's values: 0 is systematic, 1 and 2 are parity. */
    int streamStart(int stream) {
        return stream * rows * LANES;
    }

    /** Returns where the tails lie among a code word's values. */
    int tailStart() {
        return streamStart(3);
    }

    /** Returns, for each entry of the circular buffer, its place among a code word's values. */
    char[] places() {
        return places;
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
