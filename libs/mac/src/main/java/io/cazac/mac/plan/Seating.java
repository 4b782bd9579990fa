package io.cazac.mac.plan;

import io.cazac.mac.config.Periodicity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Books one kind of signal for all UEs. It spreads them over subframes, groups and shifts. Where spreading one party leaves
 * no room for the next, it packs the first parties and spreads the rest.
 */
final class Seating<S extends Seat<S>> {
    /** Each pass lowers the total crowding, and few are needed. */
    private static final int MAX_PASSES = 8;

    /** Bounds the search for a UE to trade subframes with, which keeps planning linear in the UEs. */
    private static final int MAX_PARTNERS = 512;

    private final List<Party<S>> parties;
    private final Wishes wishes;
    private final Board<S> board;
    private final Map<Integer, Booking<S>> bookings = new HashMap<>();
    private final Set<Integer> unmoved = new HashSet<>();

    private Seating(List<Party<S>> parties, Wishes wishes) {
        this.parties = parties;
        this.wishes = wishes;
        this.board = new Board<>(parties);
    }

    static <S extends Seat<S>> boolean fits(List<Party<S>> parties) {
        return parties.stream().allMatch(Party::mayFit)
                && IntStream.rangeClosed(0, parties.size())
                        .anyMatch(spread -> new Seating<>(parties, Wishes.NONE).seatAll(parties.size() - spread));
    }

    /** Seats parties that {@link #fits} has accepted. */
    static <S extends Seat<S>> Seating<S> arrange(List<Party<S>> parties, Wishes wishes) {
        for (Wishes attempt : List.of(wishes, wishes.fromScratch())) {
            for (int packed = 0; packed <= parties.size(); packed++) {
                Seating<S> seating = new Seating<>(parties, attempt);
                if (seating.seatAll(packed)) {
                    parties.forEach(seating::separateOwnSignals);
                    parties.forEach(seating::widenGaps);
                    return seating;
                }
            }
        }
        throw new IllegalStateException("the UEs do not fit the resources that were sized for them");
    }

    /** Null for a UE that did not ask for this signal. */
    @Nullable
    Booking<S> find(int rnti) {
        return bookings.get(rnti);
    }

    /** Moves a party's UEs inside their groups and subframes, for as long as that widens the gaps. */
    void widenGaps(Party<S> party) {
        boolean moved = true;
        for (int pass = 0; pass < MAX_PASSES && moved; pass++) {
            moved = false;
            for (int rnti : movable(party)) {
                Booking<S> now = release(rnti);
                List<S> seats = Objects.requireNonNull(
                        party.seatsByGroup().get(now.seat().group()));
                Booking<S> best = Objects.requireNonNull(board.quietest(now.occasions(), seats));
                boolean better = board.crowding(best) < board.crowding(now);
                book(rnti, better ? best : now);
                moved |= better;
            }
        }
    }

    private boolean seatAll(int packedParties) {
        parties.forEach(this::keepEarlier);
        for (int i = 0; i < parties.size(); i++) {
            Party<S> party = parties.get(i);
            if (!(i < packedParties ? pack(party) : spread(party, party.occasions(), movable(party)))) {
                return false;
            }
        }
        return true;
    }

    private void keepEarlier(Party<S> party) {
        if (wishes.earlier().isEmpty()) {
            return;
        }
        Map<Integer, S> seats = party.seats().stream().collect(Collectors.toMap(S::id, seat -> seat));
        Set<Periodicity> occasions = Set.copyOf(party.occasions());
        for (int rnti : party.rntis()) {
            Wishes.Place place = wishes.earlier().get(rnti);
            S seat = place == null ? null : seats.get(place.seatId());
            if (place != null && seat != null && occasions.contains(place.occasions())) {
                Booking<S> booking = new Booking<>(place.occasions(), seat);
                if (board.isFree(booking) && wishes.overlaps(rnti, place.occasions()) == 0) {
                    book(rnti, booking);
                    unmoved.add(rnti);
                }
            }
        }
    }

    /** Fills one group in one subframe before it opens the next. */
    private boolean pack(Party<S> party) {
        List<Integer> rntis = movable(party);
        int seated = 0;
        for (List<S> seats : party.seatsByGroup().values()) {
            for (Periodicity occasions : party.occasions()) {
                for (int i = 0; i < seats.size() && seated < rntis.size(); i++) {
                    Booking<S> booking = new Booking<>(occasions, seats.get(i));
                    if (board.isFree(booking)) {
                        book(rntis.get(seated++), booking);
                    }
                }
            }
        }
        return seated == rntis.size();
    }

    /** Gives each UE the quietest seat of the group and subframe that are least full. */
    private boolean spread(Party<S> party, List<Periodicity> allowed, List<Integer> rntis) {
        PriorityQueue<Room<S>> rooms = new PriorityQueue<>(Comparator.<Room<S>>comparingDouble(Room::fullness)
                .thenComparingInt(room -> room.seats.get(0).group())
                .thenComparingInt(room -> room.occasions.offset()));
        for (List<S> seats : party.seatsByGroup().values()) {
            allowed.forEach(occasions -> rooms.add(room(occasions, seats)));
        }
        int seated = 0;
        while (seated < rntis.size() && !rooms.isEmpty()) {
            Room<S> room = rooms.remove();
            Booking<S> booking = board.quietest(room.occasions, room.seats);
            if (booking != null) {
                book(rntis.get(seated++), booking);
                rooms.add(room(room.occasions, room.seats));
            }
        }
        return seated == rntis.size();
    }

    private Room<S> room(Periodicity occasions, List<S> seats) {
        return new Room<>(occasions, seats, (board.load(occasions, seats.get(0).group()) + 1) / seats.size());
    }

    /** Takes each UE out of the subframes of its own other signals. A trade keeps the balance, so it is tried first. */
    private void separateOwnSignals(Party<S> party) {
        List<Integer> movable = movable(party);
        for (int i = 0; i < movable.size(); i++) {
            int rnti = movable.get(i);
            int overlaps = overlaps(rnti, rnti);
            if (overlaps > 0 && !trade(rnti, movable, i) && !move(rnti, party, overlaps)) {
                trade(rnti, party.rntis(), i);
            }
        }
    }

    private boolean trade(int rnti, List<Integer> partners, int first) {
        for (int i = 0; i < Math.min(partners.size(), MAX_PARTNERS); i++) {
            int partner = partners.get((first + i) % partners.size());
            if (overlaps(rnti, partner) < overlaps(rnti, rnti)
                    && overlaps(partner, rnti) <= overlaps(partner, partner)) {
                bookings.put(partner, bookings.put(rnti, booking(partner)));
                return true;
            }
        }
        return false;
    }

    private boolean move(int rnti, Party<S> party, int overlaps) {
        List<Periodicity> better = party.occasions().stream()
                .filter(occasions -> wishes.overlaps(rnti, occasions) < overlaps)
                .toList();
        Booking<S> now = release(rnti);
        boolean moved = spread(party, better, List.of(rnti));
        if (!moved) {
            book(rnti, now);
        }
        return moved;
    }

    /** How many of a UE's other signals would meet this one in the subframes of some UE's booking. */
    private int overlaps(int rnti, int holder) {
        return wishes.overlaps(rnti, booking(holder).occasions());
    }

    private List<Integer> movable(Party<S> party) {
        List<Integer> rntis = new ArrayList<>(party.rntis());
        rntis.removeIf(unmoved::contains);
        return rntis;
    }

    private Booking<S> booking(int rnti) {
        return Objects.requireNonNull(bookings.get(rnti));
    }

    private void book(int rnti, Booking<S> booking) {
        bookings.put(rnti, booking);
        board.add(booking);
    }

    private Booking<S> release(int rnti) {
        Booking<S> booking = booking(rnti);
        board.remove(booking);
        return booking;
    }

    /** The seats of one group on one set of occasions, and the share of them in use once one more UE has come. */
    private record Room<S>(Periodicity occasions, List<S> seats, double fullness) {}
}
