package io.cazac.mac.plan;

import io.cazac.phy.pucch.PucchResources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The seats that a cell's PUCCH resources offer. */
final class PucchSeats {
    /** Above any closeness, so that a fast UE first takes the seat that shuts out the fewest others. */
    private static final double COST_OF_A_LOST_SEAT = 64;

    private PucchSeats() {}

    /** Every report resource. Neighbours among them clash. */
    static List<PucchSeat> allReports(PucchResources resources, int spacing) {
        return IntStream.range(0, resources.reportCount())
                .mapToObj(index -> new PucchSeat(index, resources.report(index), spacing))
                .toList();
    }

    /** The most report resources that can be in use together. */
    static List<PucchSeat> spacedReports(PucchResources resources, int spacing) {
        List<PucchSeat> spaced = new ArrayList<>();
        int firstOfRb = 0;
        for (PucchSeat seat : allReports(resources, spacing)) {
            if (!spaced.isEmpty() && spaced.get(firstOfRb).group() != seat.group()) {
                firstOfRb = spaced.size();
            }
            if (spaced.subList(firstOfRb, spaced.size()).stream().noneMatch(seat::clashesWith)) {
                spaced.add(seat);
            }
        }
        return spaced;
    }

    /** The SR resources that the layout keeps for slow UEs, or for fast ones. */
    static List<PucchSeat> requests(PucchResources resources, boolean fast) {
        return resources.srIndices(fast).stream()
                .map(index -> new PucchSeat(index, resources.sr(index), 0))
                .toList();
    }

    /** The SR resources for a UE that needs a cyclic shift to itself: those that share none with a dynamic ACK. */
    static List<PucchSeat> lonelyRequests(PucchResources resources, IntStream ackIndices) {
        List<PucchSeat> requests = requests(resources, true);
        Map<Integer, List<PucchSeat>> requestsByRb = requests.stream().collect(Collectors.groupingBy(Seat::group));
        Map<Integer, List<PucchSeat>> acksByRb = ackIndices
                .filter(resources::allowsAck)
                .mapToObj(index -> new PucchSeat(index, resources.ack(index), 0))
                .collect(Collectors.groupingBy(Seat::group));
        List<PucchSeat> lonely = new ArrayList<>();
        for (PucchSeat request : requests) {
            PucchSeat alone = new PucchSeat(request.id(), request.channel(), 1);
            if (clashes(alone, acksByRb) == 0) {
                double cost = COST_OF_A_LOST_SEAT * clashes(alone, requestsByRb);
                lonely.add(new PucchSeat(alone.id(), alone.channel(), alone.clearance(), cost));
            }
        }
        lonely.sort(Comparator.comparingDouble(PucchSeat::cost));
        return lonely;
    }

    private static long clashes(PucchSeat seat, Map<Integer, List<PucchSeat>> byRb) {
        return byRb.getOrDefault(seat.group(), List.of()).stream()
                .filter(seat::clashesWith)
                .count();
    }
}
