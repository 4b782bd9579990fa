package io.cazac.capture.oran;

import org.jspecify.annotations.Nullable;

/** Packets in the order in which they arrived. */
interface PacketSource extends AutoCloseable {
    String name();

    /** Returns the next packet, or null at the end. It waits for a live source. */
    @Nullable
    Packet next();

    /** Waits a moment, and returns whether a live source has fallen silent, so that no straggler need be waited for. */
    default boolean isSilent() {
        return false;
    }

    default boolean isLive() {
        return false;
    }

    @Override
    void close();
}
