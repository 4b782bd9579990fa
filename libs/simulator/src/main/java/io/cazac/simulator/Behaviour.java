package io.cazac.simulator;

import io.cazac.mac.occasion.UeOccasion;
import org.jspecify.annotations.Nullable;

/** Decides what one simulated UE sends. It is asked once for each subframe in which something is due from it, in order. */
@FunctionalInterface
public interface Behaviour {
    /** Returns what the UE has to say, or null if it sends nothing at all, not even its SRS. */
    @Nullable
    Intent intend(UeOccasion occasion);
}
