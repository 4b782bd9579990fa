package io.cazac.mac.plan;

import io.cazac.mac.config.Periodicity;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * What a {@link Seating} grants where there is room for it.
 *
 * @param earlier where each RNTI was in the last plan
 * @param busy the occasions of an RNTI's other signals, which the collision rules would play off against this one
 */
record Wishes(Map<Integer, Place> earlier, IntFunction<List<Periodicity>> busy) {
    static final Wishes NONE = new Wishes(Map.of(), rnti -> List.of());

    Wishes fromScratch() {
        return new Wishes(Map.of(), busy);
    }

    /** How many of a UE's other signals meet these occasions, and would not at some other offset. */
    int overlaps(int rnti, Periodicity occasions) {
        int count = 0;
        for (Periodicity other : busy.apply(rnti)) {
            count += meetAvoidably(occasions, other) ? 1 : 0;
        }
        return count;
    }

    /** Periods with no common factor meet at every offset. */
    static boolean meetAvoidably(Periodicity occasions, Periodicity other) {
        int periodMs = occasions.periodMs();
        return occasions.meets(other) && !other.meets(new Periodicity(periodMs, (occasions.offset() + 1) % periodMs));
    }

    /** A booking that is known by its seat's id alone. */
    record Place(Periodicity occasions, int seatId) {}
}
