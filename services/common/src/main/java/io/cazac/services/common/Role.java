package io.cazac.services.common;

import java.util.List;
import java.util.Locale;

/** The consumer groups that a run passes through, in that order. */
public enum Role {
    DEMODULATOR,
    DECODER,
    HARQ_ROUTER,
    /** It runs inside the decoder's instances, on threads of its own. */
    BLOCK_DECODER,
    ALLOCATOR;

    /** Those that {@code serve} starts. */
    public static final List<Role> SERVED = List.of(DEMODULATOR, DECODER, HARQ_ROUTER, ALLOCATOR);

    /** Returns the service whose instances run this group. */
    public Role service() {
        return this == BLOCK_DECODER ? DECODER : this;
    }

    /** Returns the consumer group, which is also the application id of Kafka Streams. */
    public String groupId() {
        return "cazac-" + this;
    }

    /** Returns its name, which for a service is what {@code serve} takes. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
