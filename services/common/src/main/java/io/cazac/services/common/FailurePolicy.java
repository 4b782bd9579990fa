package io.cazac.services.common;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether a service's thread starts again from its last commit, or the service stops for good. */
public final class FailurePolicy {
    private static final Logger LOG = LoggerFactory.getLogger(FailurePolicy.class);
    private static final int MAX_RESTARTS = 10;
    private static final Duration WITHIN = Duration.ofMinutes(1);

    private final Deque<Long> restartsNanos = new ArrayDeque<>();
    private volatile @Nullable Throwable fatal;

    /** Records a failure, and returns whether to start again. */
    public synchronized boolean survives(Throwable failure) {
        long nowNanos = System.nanoTime();
        restartsNanos.removeIf(thenNanos -> nowNanos - thenNanos > WITHIN.toNanos());
        if (isPermanent(failure) || restartsNanos.size() >= MAX_RESTARTS) {
            fatal = failure;
            return false;
        }
        restartsNanos.add(nowNanos);
        LOG.atWarn().addKeyValue("cause", failure.toString()).log("starting again from the last commit");
        return true;
    }

    /** Returns the failure that stopped the service, or null. */
    public @Nullable Throwable fatal() {
        return fatal;
    }

    private static boolean isPermanent(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof Error
                        || failure instanceof AuthenticationException
                        || failure instanceof AuthorizationException
                        || isPermanent(failure.getCause()));
    }
}
