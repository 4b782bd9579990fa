package io.cazac.services.ingest;

import io.cazac.services.common.PipelineException;
import io.cazac.services.common.Role;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;

/** Ends a run whose results have stopped, and says who is to blame. One thread uses an instance. */
public final class Watchdog {
    /** Long enough for a service to be started again by hand or by an orchestrator. */
    static final Duration ABSENCE = Duration.ofSeconds(20);

    private static final Duration UNEASE = Duration.ofSeconds(5);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);

    private final Predicate<Role> isRunning;
    private final Duration timeout;
    private final LongSupplier clockNanos;
    private long progressNanos;
    private long checkNanos;
    private long attendanceNanos;

    /**
     * Starts to watch.
     *
     * @param isRunning asks the broker whether a service has an instance, and may throw {@link KafkaException}
     * @param timeout how long results may stop for any cause
     */
    public Watchdog(Predicate<Role> isRunning, Duration timeout, LongSupplier clockNanos) {
        this.isRunning = isRunning;
        this.timeout = timeout;
        this.clockNanos = clockNanos;
        progress();
    }

    /** Notes that a result has come, or that none is owed. */
    public void progress() {
        progressNanos = clockNanos.getAsLong();
        checkNanos = progressNanos;
        attendanceNanos = progressNanos;
    }

    /**
     * Notes that a result is owed, and throws {@link PipelineException} once it is no use to wait.
     *
     * @param owing the services that the subframe has yet to pass through, in order
     */
    public void waiting(long tti, List<Role> owing) {
        if (!hasPassed(CHECK_INTERVAL, checkNanos)) {
            return;
        }
        checkNanos = clockNanos.getAsLong();
        String silence = "TTI " + tti + " has had no result for " + timeout.toSeconds() + " s";
        List<Role> absent;
        try {
            absent = owing.stream()
                    .filter(isRunning.negate())
                    .map(Role::service)
                    .distinct()
                    .toList();
        } catch (KafkaException unreachable) {
            attendanceNanos = clockNanos.getAsLong();
            if (hasPassed(timeout, progressNanos)) {
                throw new PipelineException(silence + ", and the broker does not answer", unreachable);
            }
            return;
        }
        boolean late = hasPassed(timeout, progressNanos);
        if (absent.isEmpty()) {
            attendanceNanos = checkNanos;
            if (late) {
                throw new PipelineException(silence + "; see the logs of: "
                        + join(owing.stream().map(Role::service).distinct().toList(), "", ", "));
            }
        } else if (late || hasPassed(ABSENCE, attendanceNanos)) {
            throw new PipelineException("the deployment has " + join(absent, "no ", " and ") + "; start it with "
                    + join(absent, "cazac serve ", " and "));
        }
    }

    /** Returns whether no result is overdue by more than a few commits. */
    public boolean isCalm() {
        return !hasPassed(UNEASE, progressNanos);
    }

    private boolean hasPassed(Duration duration, long sinceNanos) {
        return clockNanos.getAsLong() - sinceNanos >= duration.toNanos();
    }

    private static String join(List<Role> roles, String prefix, String separator) {
        return roles.stream().map(role -> prefix + role).collect(Collectors.joining(separator));
    }
}
