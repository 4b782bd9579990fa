package io.cazac.mac.plan;

import io.cazac.phy.pucch.PucchResources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lists the candidates among a cell's PUCCH resources. */
final class PucchCandidates {
    /** Above any coupling, so that a fast UE first takes the resource that blocks the fewest others. */
    private static final double COST_OF_A_BLOCKED_RESOURCE = 64;

    private PucchCandidates() {}

    /** Every report resource, including those closer than the spacing. */
    static List<PucchCandidate> allReports(PucchResources resources, int spacing) {
        return IntStream.range(0, resources.reportCount())
                .mapToObj(index -> new PucchCandidate(index, resources.report(index), spacing))
                .toList();
    }

    /** The most report resources that can be in use together. */
    static List<PucchCandidate> spacedReports(PucchResources resources, int spacing) {
        List<PucchCandidate> spaced = new ArrayList<>();
        int firstOfRb = 0;
        for (PucchCandidate candidate : allReports(resources, spacing)) {
            if (!spaced.isEmpty() && spaced.get(firstOfRb).group() != candidate.group()) {
                firstOfRb = spaced.size();
            }
            if (spaced.subList(firstOfRb, spaced.size()).stream().noneMatch(candidate::clashesWith)) {
                spaced.add(candidate);
            }
        }
        return spaced;
    }

    /** The SR resources that the layout keeps for slow UEs, or for fast ones. */
    static List<PucchCandidate> requests(PucchResources resources, boolean fast) {
        return resources.srIndices(fast).stream()
                .map(index -> new PucchCandidate(index, resources.sr(index), 0))
                .toList();
    }

    /** The SR resources for a UE that needs a cyclic shift to itself: those that share none with a dynamic ACK. */
    static List<PucchCandidate> exclusiveShiftRequests(PucchResources resources, IntStream ackIndices) {
        List<PucchCandidate> requests = requests(resources, true);
        Map<Integer, List<PucchCandidate>> requestsByRb =
                requests.stream().collect(Collectors.groupingBy(ResourceCandidate::group));
        Map<Integer, List<PucchCandidate>> acksByRb = ackIndices
                .filter(resources::allowsAck)
                .mapToObj(index -> new PucchCandidate(index, resources.ack(index), 0))
                .collect(Collectors.groupingBy(ResourceCandidate::group));
        List<PucchCandidate> exclusive = new ArrayList<>();
        for (PucchCandidate request : requests) {
            PucchCandidate alone = new PucchCandidate(request.id(), request.channel(), 1);
            if (clashes(alone, acksByRb) == 0) {
                double cost = COST_OF_A_BLOCKED_RESOURCE * clashes(alone, requestsByRb);
                exclusive.add(new PucchCandidate(alone.id(), alone.channel(), alone.clearance(), cost));
            }
        }
        exclusive.sort(Comparator.comparingDouble(PucchCandidate::cost));
        return exclusive;
    }

    private static long clashes(PucchCandidate candidate, Map<Integer, List<PucchCandidate>> byRb) {
        return byRb.getOrDefault(candidate.group(), List.of()).stream()
                .filter(candidate::clashesWith)
                .count();
    }
}
