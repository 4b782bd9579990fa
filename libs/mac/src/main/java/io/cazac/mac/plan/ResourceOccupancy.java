package io.cazac.mac.plan;

import io.cazac.mac.config.Periodicity;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The resources in use in each group and subframe. A query's time grows with its group's UEs, not the cell's. */
final class ResourceOccupancy<S extends ResourceCandidate<S>> {
    private final Map<Integer, List<S>> taken = new HashMap<>();

    /** The least common multiple of the periods. */
    private final int cycleMs;

    ResourceOccupancy(List<ResourcePool<S>> pools) {
        BigInteger cycle = BigInteger.ONE;
        for (ResourcePool<S> pool : pools) {
            BigInteger period = BigInteger.valueOf(pool.periodMs());
            cycle = cycle.multiply(period).divide(cycle.gcd(period));
        }
        cycleMs = cycle.intValueExact();
    }

    void add(ResourceAssignment<S> assignment) {
        usersBySubframe(assignment.occasions(), assignment.candidate().group())
                .forEach(users -> users.add(assignment.candidate()));
    }

    void remove(ResourceAssignment<S> assignment) {
        usersBySubframe(assignment.occasions(), assignment.candidate().group())
                .forEach(users -> users.removeIf(
                        candidate -> candidate.id() == assignment.candidate().id()));
    }

    boolean isFree(ResourceAssignment<S> assignment) {
        return Double.isFinite(interference(assignment));
    }

    /** The mean number of UEs in a group on these occasions. */
    double load(Periodicity occasions, int group) {
        return usersBySubframe(occasions, group).stream()
                .mapToInt(List::size)
                .average()
                .orElseThrow();
    }

    /** The sum of an assignment's cost and its coupling to the resources in use. It is infinite if it clashes with one. */
    double interference(ResourceAssignment<S> assignment) {
        return interference(
                assignment.candidate(),
                usersBySubframe(assignment.occasions(), assignment.candidate().group()));
    }

    /** The free candidate of one group with the least interference, or null if none is free. */
    @Nullable
    ResourceAssignment<S> leastInterfered(Periodicity occasions, List<S> candidates) {
        List<List<S>> usersBySubframe =
                usersBySubframe(occasions, candidates.get(0).group());
        S best = null;
        double least = Double.POSITIVE_INFINITY;
        for (S candidate : candidates) {
            double interference = interference(candidate, usersBySubframe);
            if (interference < least) {
                least = interference;
                best = candidate;
            }
        }
        return best == null ? null : new ResourceAssignment<>(occasions, best);
    }

    private double interference(S candidate, List<List<S>> usersBySubframe) {
        double sum = 0;
        for (List<S> users : usersBySubframe) {
            sum += candidate.cost();
            for (S other : users) {
                if (candidate.clashesWith(other)) {
                    return Double.POSITIVE_INFINITY;
                }
                sum += candidate.couplingTo(other);
            }
        }
        return sum;
    }

    private List<List<S>> usersBySubframe(Periodicity occasions, int group) {
        List<List<S>> usersBySubframe = new ArrayList<>(cycleMs / occasions.periodMs());
        for (int phase = occasions.offset(); phase < cycleMs; phase += occasions.periodMs()) {
            usersBySubframe.add(taken.computeIfAbsent(group * cycleMs + phase, empty -> new ArrayList<>()));
        }
        return usersBySubframe;
    }
}
