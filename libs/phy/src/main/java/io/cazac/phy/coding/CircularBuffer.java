package io.cazac.phy.coding;

import static io.cazac.phy.coding.SubBlockInterleaver.COLUMNS;

import io.cazac.phy.internal.Ranges;

/** The order in which rate matching sends a turbo code word (TS 36.212 5.1.4.1). Its entries leave the dummies out. */
final class CircularBuffer {
    private static final int MAX_SOFT_BIT = 127;

    private final char[] wordIndices;
    private final int[] starts = new int[4];

    CircularBuffer(int blockBits) {
        int streamBits = blockBits + 4;
        int rows = SubBlockInterleaver.rows(streamBits);
        int entries = COLUMNS * rows;
        wordIndices = new char[3 * streamBits];
        int count = 0;
        for (int w = 0, version = 0; w < 3 * entries; w++) {
            if (version < starts.length && w == rows * (24 * version + 2)) {
                starts[version++] = count;
            }
            int stream = w < entries ? 0 : 1 + w % 2;
            int k = w < entries ? w : (w - entries) / 2;
            int column = SubBlockInterleaver.turboColumn(k / rows) + (stream == 2 ? 1 : 0);
            int bit = SubBlockInterleaver.bitAt(k % rows, column, streamBits);
            if (bit >= 0) {
                wordIndices[count++] = (char) (3 * bit + stream);
            }
        }
    }

    /** Returns G', the number of symbols that some coded bits fill. */
    static int symbolCount(int codedBits, int modulationBits) {
        if (codedBits % checkModulation(modulationBits) != 0) {
            throw new IllegalArgumentException(
                    codedBits + " soft bits are no whole number of symbols of " + modulationBits + " bits");
        }
        return codedBits / modulationBits;
    }

    static int checkModulation(int modulationBits) {
        if (modulationBits != 2 && modulationBits != 4 && modulationBits != 6) {
            throw new IllegalArgumentException("the modulation order is " + modulationBits + "; allowed: 2, 4, 6");
        }
        return modulationBits;
    }

    int length() {
        return wordIndices.length;
    }

    /** Returns where an entry lies in the word of {@link TurboCode#encode}. */
    int wordIndex(int entry) {
        return wordIndices[entry];
    }

    /** Returns the entry that a redundancy version sends first. */
    int start(int redundancyVersion) {
        return starts[Ranges.check("the redundancy version", redundancyVersion, 0, starts.length - 1)];
    }

    /** Writes the {@code count} bits that a redundancy version sends of a code word. */
    void select(byte[] word, int redundancyVersion, byte[] out, int to, int count) {
        int entry = start(redundancyVersion);
        for (int i = 0; i < count; i++) {
            out[to + i] = word[wordIndices[entry]];
            entry = entry + 1 == length() ? 0 : entry + 1;
        }
    }

    /** Adds {@code count} received soft bits to their entries' sums, which start at {@code to}. */
    void combine(byte[] softBits, int from, int count, int redundancyVersion, byte[] sums, int to) {
        int length = length();
        int start = start(redundancyVersion);
        if (count <= length) {
            int beforeEnd = Math.min(count, length - start);
            add(softBits, from, beforeEnd, sums, to + start);
            add(softBits, from + beforeEnd, count - beforeEnd, sums, to);
            return;
        }
        // An entry's repetitions are summed before it saturates.
        for (int first = 0; first < length; first++) {
            int at = to + (start + first) % length;
            int sum = sums[at];
            for (int i = first; i < count; i += length) {
                sum += softBits[from + i];
            }
            sums[at] = saturate(sum);
        }
    }

    private static void add(byte[] softBits, int from, int count, byte[] sums, int to) {
        for (int i = 0; i < count; i++) {
            sums[to + i] = saturate(sums[to + i] + softBits[from + i]);
        }
    }

    private static byte saturate(int sum) {
        return (byte) Math.max(-MAX_SOFT_BIT, Math.min(MAX_SOFT_BIT, sum));
    }
}
