package io.cazac.mac.occasion;

import io.cazac.phy.pucch.PucchChannel;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Remembers the channels of the lower resource indices. Threads may race here: a channel is immutable, and each gets an equal one. */
final class ChannelCache {
    private static final int REMEMBERED = 512;

    private final IntFunction<PucchChannel> resolver;
    private final @Nullable PucchChannel[] known = new PucchChannel[REMEMBERED];

    ChannelCache(IntFunction<PucchChannel> resolver) {
        this.resolver = resolver;
    }

    PucchChannel at(int index) {
        if (index < 0 || index >= REMEMBERED) {
            return resolver.apply(index);
        }
        PucchChannel channel = known[index];
        if (channel == null) {
            channel = resolver.apply(index);
            known[index] = channel;
        }
        return channel;
    }
}
