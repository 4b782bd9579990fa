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
 * UEs that want the same thing, and what they can choose from.
 *
 * @param seatsByGroup in each group, the seats to take first come first
 */
record Party<S extends Seat<S>>(
        int periodMs, List<Integer> rntis, List<Periodicity> occasions, SortedMap<Integer, List<S>> seatsByGroup) {
    /** Whether there would be room if nobody else came and no seat shut out another. */
    boolean mayFit() {
        return rntis.size() <= (long) occasions.size() * seats().size();
    }

    List<S> seats() {
        return seatsByGroup.values().stream().flatMap(List::stream).toList();
    }

    Party<S> withSeats(List<S> others) {
        return new Party<>(periodMs, rntis, occasions, byGroup(others));
    }

    private static <S extends Seat<S>> SortedMap<Integer, List<S>> byGroup(List<S> seats) {
        return seats.stream().collect(Collectors.groupingBy(S::group, TreeMap::new, Collectors.toList()));
    }

    /**
     * UEs with one period, before they know their seats.
     *
     * @param special whether they have the trait that matters to this signal: fast for an SR, weak for an SRS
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

        /** The party that may take these seats, at every offset whose subframe numbers are all allowed. */
        <S extends Seat<S>> Party<S> offered(List<S> seats, IntPredicate allowedSubframe) {
            List<Periodicity> occasions = IntStream.range(0, periodMs)
                    .mapToObj(offset -> new Periodicity(periodMs, offset))
                    .filter(candidate -> candidate.subframes().allMatch(allowedSubframe))
                    .toList();
            return new Party<>(periodMs, rntis, occasions, byGroup(seats));
        }
    }
}
