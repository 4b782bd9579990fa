package io.cazac.services.common;

import java.util.Locale;

/** The services that a run passes through, in that order. The instances of each form a consumer group. */
public enum Role {
    DEMODULATOR,
    DECODER,
    HARQ_ROUTER,
    ALLOCATOR;

    /** Returns the consumer group, which is also the application id of Kafka Streams. */
    public String groupId() {
        return "cazac-" + this;
    }

    /** Returns the name that {@code serve} takes. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
