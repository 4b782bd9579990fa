package io.cazac.phy.coding;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The sum of a transport block's soft bits over its transmissions: one byte for each entry of each code block's circular
 * buffer. A sum saturates as a soft bit does, where the chance of an error is one in eight million.
 */
public final class SoftBuffer {
    /** A shorter run of zeros takes less room than the two lengths that would skip it. */
    private static final int MIN_SKIPPED = 2 * Integer.BYTES;

    private final int blockBits;
    private final CodeBlocks blocks;
    private final CircularBuffer buffer;
    private final byte[] sums;

    /** Makes an empty buffer, and throws {@link IllegalArgumentException} if the size is none of LTE's. */
    public SoftBuffer(int blockBits) {
        this.blockBits = blockBits;
        blocks = CodeBlocks.of(blockBits);
        buffer = TurboCode.of(blocks.bits()).circularBuffer();
        sums = new byte[blocks.count() * buffer.length()];
    }

    /** Returns the size of the transport block, without its CRC. */
    public int blockBits() {
        return blockBits;
    }

    /** Adds one transmission's soft bits, in the order of the encoder's output. */
    public void add(byte[] softBits, int redundancyVersion, int modulationBits) {
        int symbolCount = CircularBuffer.symbolCount(softBits.length, modulationBits);
        for (int index = 0, from = 0; index < blocks.count(); index++) {
            int count = blocks.codedBits(index, modulationBits, symbolCount);
            buffer.combine(softBits, from, count, redundancyVersion, sums, index * buffer.length());
            from += count;
        }
    }

    /**
     * Writes the block's size and then the sums, in runs: a number of zeros, a number of sums, and those sums. So what was never
     * sent takes no room.
     */
    public void writeTo(DataOutput out) throws IOException {
        out.writeInt(blockBits);
        int written = 0;
        while (written < sums.length) {
            int start = written;
            while (start < sums.length && sums[start] == 0) {
                start++;
            }
            int end = runEnd(start);
            out.writeInt(start - written);
            out.writeInt(end - start);
            out.write(sums, start, end - start);
            written = end;
        }
    }

    /** Reads what {@link #writeTo} wrote, and throws {@link IOException} if it is cut short or cannot be a buffer. */
    public static SoftBuffer readFrom(DataInput in) throws IOException {
        SoftBuffer result;
        try {
            result = new SoftBuffer(in.readInt());
        } catch (IllegalArgumentException e) {
            throw new IOException("a stored soft buffer is damaged: " + e.getMessage(), e);
        }
        int read = 0;
        while (read < result.sums.length) {
            int zeros = in.readInt();
            int count = in.readInt();
            int left = result.sums.length - read;
            if (zeros < 0 || count < 0 || count > left - zeros || zeros + count == 0) {
                throw new IOException("a stored soft buffer is damaged: a run of " + zeros + " zeros and " + count
                        + " sums, where " + left + " entries are left");
            }
            in.readFully(result.sums, read + zeros, count);
            read += zeros + count;
        }
        return result;
    }

    byte[] sums() {
        return sums;
    }

    /** Returns where the next run of zeros that is worth skipping starts. */
    private int runEnd(int start) {
        int end = start;
        for (int at = start; at < sums.length && at - end < MIN_SKIPPED; at++) {
            if (sums[at] != 0) {
                end = at + 1;
            }
        }
        return end;
    }
}
