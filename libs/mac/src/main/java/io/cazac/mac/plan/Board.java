package io.cazac.mac.plan;

import io.cazac.mac.config.Periodicity;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The seats that are taken in each group and subframe. A question costs as much as that group holds, not the cell. */
final class Board<S extends Seat<S>> {
    private final Map<Integer, List<S>> taken = new HashMap<>();

    /** After this many subframes, every period starts again. */
    private final int cycleMs;

    Board(List<Party<S>> parties) {
        BigInteger cycle = BigInteger.ONE;
        for (Party<S> party : parties) {
            BigInteger period = BigInteger.valueOf(party.periodMs());
            cycle = cycle.multiply(period).divide(cycle.gcd(period));
        }
        cycleMs = cycle.intValueExact();
    }

    void add(Booking<S> booking) {
        cells(booking.occasions(), booking.seat().group()).forEach(cell -> cell.add(booking.seat()));
    }

    void remove(Booking<S> booking) {
        cells(booking.occasions(), booking.seat().group())
                .forEach(cell ->
                        cell.removeIf(seat -> seat.id() == booking.seat().id()));
    }

    boolean isFree(Booking<S> booking) {
        return Double.isFinite(crowding(booking));
    }

    /** The mean number of UEs in a group on these occasions. */
    double load(Periodicity occasions, int group) {
        return cells(occasions, group).stream().mapToInt(List::size).average().orElseThrow();
    }

    /** How much a booking and its neighbours would disturb each other. It is infinite where they clash. */
    double crowding(Booking<S> booking) {
        return crowding(
                booking.seat(), cells(booking.occasions(), booking.seat().group()));
    }

    /** The least crowded free seat among some of one group, or null if none is free. */
    @Nullable
    Booking<S> quietest(Periodicity occasions, List<S> seats) {
        List<List<S>> cells = cells(occasions, seats.get(0).group());
        S best = null;
        double least = Double.POSITIVE_INFINITY;
        for (S seat : seats) {
            double crowding = crowding(seat, cells);
            if (crowding < least) {
                least = crowding;
                best = seat;
            }
        }
        return best == null ? null : new Booking<>(occasions, best);
    }

    private double crowding(S seat, List<List<S>> cells) {
        double sum = 0;
        for (List<S> cell : cells) {
            sum += seat.cost();
            for (S other : cell) {
                if (seat.clashesWith(other)) {
                    return Double.POSITIVE_INFINITY;
                }
                sum += seat.closenessTo(other);
            }
        }
        return sum;
    }

    private List<List<S>> cells(Periodicity occasions, int group) {
        List<List<S>> cells = new ArrayList<>(cycleMs / occasions.periodMs());
        for (int phase = occasions.offset(); phase < cycleMs; phase += occasions.periodMs()) {
            cells.add(taken.computeIfAbsent(group * cycleMs + phase, empty -> new ArrayList<>()));
        }
        return cells;
    }
}
