package io.cazac.phy.coding;

import static io.cazac.phy.internal.simd.TurboKernels.LANES;
import static io.cazac.phy.internal.simd.TurboKernels.MAX_ROWS;

import java.util.Arrays;

/**
 * A turbo code word's soft bits, taken out of the circular buffer's order and into that of {@link TurboWindows}. They are
 * doubled, so that scaling the extrinsic values rounds less.
 */
final class ReceivedWord {
    private final short[] values = new short[3 * (MAX_ROWS + 1) * LANES];

    /** The circular buffer's systematic part, and then a zero for the places that hold no bit. */
    private final byte[] systematic = new byte[TurboCode.MAX_BITS + TurboCode.TAIL_BITS / 3 + 1];

    private TurboWindows windows = TurboCode.of(TurboCode.MIN_BITS).windows();

    /** Takes the soft bits of {@code count} entries of the circular buffer, one round at most. The others are unknown. */
    void set(TurboWindows layout, byte[] softBits, int from, int count, int firstEntry) {
        windows = layout;
        int length = windows.places().length;
        Arrays.fill(systematic, 0, length / 3 + 1, (byte) 0);
        Arrays.fill(values, windows.streamStart(1), windows.streamStart(3), (short) 0);
        int beforeEnd = Math.min(count, length - firstEntry);
        take(softBits, from, beforeEnd, firstEntry);
        take(softBits, from + beforeEnd, count - beforeEnd, 0);
        char[] entries = windows.systematicEntries();
        for (int place = 0; place < entries.length; place++) {
            values[place] = (short) (2 * systematic[entries[place]]);
        }
    }

    TurboWindows windows() {
        return windows;
    }

    /** Returns the three streams, starting with the systematic one in the interleaver's order. */
    short[] values() {
        return values;
    }

    /** A scattered write costs twice a scattered read, so it is used only for the parity bits, of which most may be unsent. */
    private void take(byte[] softBits, int from, int count, int firstEntry) {
        char[] places = windows.places();
        int systematicCount = Math.max(0, Math.min(count, places.length / 3 - firstEntry));
        if (systematicCount > 0) {
            System.arraycopy(softBits, from, systematic, firstEntry, systematicCount);
        }
        for (int i = systematicCount; i < count; i++) {
            values[places[firstEntry + i]] = (short) (2 * softBits[from + i]);
        }
    }
}
