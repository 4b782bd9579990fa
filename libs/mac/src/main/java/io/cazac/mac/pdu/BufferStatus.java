package io.cazac.mac.pdu;

import io.cazac.phy.internal.Ranges;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A buffer status report (TS 36.321 6.1.3.1): what the UE still has to send after the PDU that carries it. */
public sealed interface BufferStatus extends MacElement {
    /** Returns the most that the reported groups hold, in bytes. A group above the highest level counts as that level. */
    int maxBytes();

    /**
     * The report of one logical channel group.
     *
     * @param truncated whether other groups have data too, which there was no room to report
     */
    record OneGroup(int group, Size size, boolean truncated) implements BufferStatus {
        public OneGroup {
            Ranges.check("the logical channel group", group, 0, AllGroups.GROUPS - 1);
        }

        @Override
        public int maxBytes() {
            return size.maxBytes();
        }
    }

    /** The long report, of groups 0 to 3. */
    record AllGroups(List<Size> sizes) implements BufferStatus {
        static final int GROUPS = 4;

        public AllGroups {
            sizes = List.copyOf(sizes);
            Ranges.check("the number of buffer sizes", sizes.size(), GROUPS, GROUPS);
        }

        @Override
        public int maxBytes() {
            return sizes.stream().mapToInt(Size::maxBytes).sum();
        }
    }

    /** A level of Table 6.1.3.1-1, 0 to 63. */
    record Size(int index) {
        private static final int OVERFLOW = 63;

        /** The levels rise in equal ratios from 10 to 150,000 bytes. */
        private static final int[] MAX_BYTES = IntStream.range(0, OVERFLOW)
                .map(i -> i == 0 ? 0 : (int) Math.ceil(10 * StrictMath.pow(15_000, (i - 1) / 61.0)))
                .toArray();

        public Size {
            Ranges.check("the buffer size index", index, 0, OVERFLOW);
        }

        /** Returns the lowest level that holds some bytes. */
        public static Size of(int bytes) {
            int found = Arrays.binarySearch(MAX_BYTES, bytes);
            return new Size(found < 0 ? -found - 1 : found);
        }

        /** Returns the level's upper bound. Index 63 has none, and gives its lower bound. */
        public int maxBytes() {
            return MAX_BYTES[Math.min(index, OVERFLOW - 1)];
        }
    }
}
