package io.cazac.services.common;

import java.util.Locale;

/** The trade between guarantees and latency. */
public enum Delivery {
    /** Results are written in transactions, so that no crash changes or repeats one. Each service adds a commit's wait. */
    EXACTLY_ONCE,
    /** Nothing waits for a commit, and a batch hardly at all. After a crash, results may be written again. */
    LOW_LATENCY;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
