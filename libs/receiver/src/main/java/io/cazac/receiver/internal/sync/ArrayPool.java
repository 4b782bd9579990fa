package io.cazac.receiver.internal.sync;

import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** Byte arrays of one length, for reuse. Any thread may give one back. */
final class ArrayPool {
    private static final int MAX_SPARE = 64;

    private final int length;
    private final Queue<byte[]> spare = new ArrayBlockingQueue<>(MAX_SPARE);

    ArrayPool(int length) {
        this.length = length;
    }

    byte[] take() {
        byte[] used = spare.poll();
        return used != null ? used : new byte[length];
    }

    /** Keeps the array if it is of this pool's length and there is room, and says whether it did. */
    boolean give(byte[] array) {
        return array.length == length && spare.offer(array);
    }
}
