package io.cazac.services.common;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One running instance of a service. It starts when it is made, and any thread may ask for its state. */
public interface Service extends AutoCloseable {
    /** How long a clean stop may wait for a broker that does not answer. */
    Duration STOP_TIMEOUT = Duration.ofSeconds(10);

    Role role();

    /** Returns whether it has joined its group and restored its state. */
    boolean isReady();

    /** Returns what stopped it for good, or null while it lives. */
    @Nullable
    Throwable failure();

    /** Commits, and leaves the group so that a successor takes over at once. */
    @Override
    void close();
}
