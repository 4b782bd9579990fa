package io.cazac.mac.plan;

import io.cazac.mac.config.Periodicity;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The soft constraints of a {@link ResourceAssigner}.
 *
 * @param earlier each RNTI's resource in the last plan
 * @param busy the occasions of an RNTI's other signals, as a collision in one subframe may drop a signal
 */
record AssignmentPreferences(Map<Integer, EarlierAssignment> earlier, IntFunction<List<Periodicity>> busy) {
    static final AssignmentPreferences NONE = new AssignmentPreferences(Map.of(), rnti -> List.of());

    AssignmentPreferences fromScratch() {
        return new AssignmentPreferences(Map.of(), busy);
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

    /** An assignment of the last plan. */
    record EarlierAssignment(Periodicity occasions, int candidateId) {}
}
