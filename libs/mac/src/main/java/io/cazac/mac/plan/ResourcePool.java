package io.cazac.mac.plan;

import io.cazac.mac.config.Periodicity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * UEs with one period and one kind of need, and the occasions and resources open to them.
 *
 * @param candidatesByGroup in each group, in order of preference
 */
record ResourcePool<S extends ResourceCandidate<S>>(
        int periodMs, List<Integer> rntis, List<Periodicity> occasions, SortedMap<Integer, List<S>> candidatesByGroup) {
    /** A necessary condition: there are no more UEs than occasions times resources. */
    boolean mayFit() {
        return rntis.size() <= (long) occasions.size() * candidates().size();
    }

    List<S> candidates() {
        return candidatesByGroup.values().stream().flatMap(List::stream).toList();
    }

    ResourcePool<S> withCandidates(List<S> others) {
        return new ResourcePool<>(periodMs, rntis, occasions, byGroup(others));
    }

    private static <S extends ResourceCandidate<S>> SortedMap<Integer, List<S>> byGroup(List<S> candidates) {
        return candidates.stream().collect(Collectors.groupingBy(S::group, TreeMap::new, Collectors.toList()));
    }

    /**
     * UEs with one period, before the region is chosen.
     *
     * @param special whether they are fast, for an SR, or weak, for an SRS
     */
    record Demand(int periodMs, boolean special, List<Integer> rntis) {
        /** Short periods come first. Where each period divides the next, that order leaves no gap unusable. */
        static List<Demand> of(List<UeRequest> ues, ToIntFunction<UeRequest> periodMs, Predicate<UeRequest> special) {
            Map<Demand, List<Integer>> byKind =
                    new TreeMap<>(Comparator.comparingInt(Demand::periodMs).thenComparing(demand -> !demand.special));
            for (UeRequest ue : ues) {
                if (periodMs.applyAsInt(ue) > 0) {
                    Demand kind = new Demand(periodMs.applyAsInt(ue), special.test(ue), List.of());
                    byKind.computeIfAbsent(kind, first -> new ArrayList<>()).add(ue.rnti());
                }
            }
            return byKind.entrySet().stream()
                    .map(kind -> new Demand(kind.getKey().periodMs, kind.getKey().special, kind.getValue()))
                    .toList();
        }

        /** The pool of these resources, at every offset whose subframe numbers are all allowed. */
        <S extends ResourceCandidate<S>> ResourcePool<S> toPool(List<S> candidates, IntPredicate allowedSubframe) {
            List<Periodicity> occasions = IntStream.range(0, periodMs)
                    .mapToObj(offset -> new Periodicity(periodMs, offset))
                    .filter(periodic -> periodic.subframes().allMatch(allowedSubframe))
                    .toList();
            return new ResourcePool<>(periodMs, rntis, occasions, byGroup(candidates));
        }
    }
}
