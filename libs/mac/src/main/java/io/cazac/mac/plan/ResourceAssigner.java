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
 * Assigns the resources of one signal to all UEs, spread over subframes, groups and shifts. Where spreading one pool leaves
 * no room for the next, it packs the first pools and spreads the rest.
 */
final class ResourceAssigner<S extends ResourceCandidate<S>> {
    /** Each pass lowers the total interference, and few are needed. */
    private static final int MAX_PASSES = 8;

    /** Bounds the search for a UE to swap subframes with, which keeps planning linear in the UEs. */
    private static final int MAX_PARTNERS = 512;

    private final List<ResourcePool<S>> pools;
    private final AssignmentPreferences preferences;
    private final ResourceOccupancy<S> occupancy;
    private final Map<Integer, ResourceAssignment<S>> assignments = new HashMap<>();
    private final Set<Integer> unmoved = new HashSet<>();

    private ResourceAssigner(List<ResourcePool<S>> pools, AssignmentPreferences preferences) {
        this.pools = pools;
        this.preferences = preferences;
        this.occupancy = new ResourceOccupancy<>(pools);
    }

    static <S extends ResourceCandidate<S>> boolean fits(List<ResourcePool<S>> pools) {
        return pools.stream().allMatch(ResourcePool::mayFit)
                && IntStream.rangeClosed(0, pools.size())
                        .anyMatch(spread -> new ResourceAssigner<>(pools, AssignmentPreferences.NONE)
                                .assignAll(pools.size() - spread));
    }

    /** Assigns the resources of pools that {@link #fits} has accepted. */
    static <S extends ResourceCandidate<S>> ResourceAssigner<S> assignPools(
            List<ResourcePool<S>> pools, AssignmentPreferences preferences) {
        for (AssignmentPreferences attempt : List.of(preferences, preferences.fromScratch())) {
            for (int packed = 0; packed <= pools.size(); packed++) {
                ResourceAssigner<S> assigner = new ResourceAssigner<>(pools, attempt);
                if (assigner.assignAll(packed)) {
                    pools.forEach(assigner::separateOwnSignals);
                    pools.forEach(assigner::widenGaps);
                    return assigner;
                }
            }
        }
        throw new IllegalStateException("the UEs do not fit the resources that were sized for them");
    }

    /** Null for a UE that did not ask for this signal. */
    @Nullable
    ResourceAssignment<S> find(int rnti) {
        return assignments.get(rnti);
    }

    /** Moves a pool's UEs inside their groups and subframes, for as long as that widens the gaps. */
    void widenGaps(ResourcePool<S> pool) {
        boolean moved = true;
        for (int pass = 0; pass < MAX_PASSES && moved; pass++) {
            moved = false;
            for (int rnti : movable(pool)) {
                ResourceAssignment<S> now = release(rnti);
                List<S> candidates = Objects.requireNonNull(
                        pool.candidatesByGroup().get(now.candidate().group()));
                ResourceAssignment<S> best =
                        Objects.requireNonNull(occupancy.leastInterfered(now.occasions(), candidates));
                boolean better = occupancy.interference(best) < occupancy.interference(now);
                assign(rnti, better ? best : now);
                moved |= better;
            }
        }
    }

    private boolean assignAll(int packedPools) {
        pools.forEach(this::keepEarlier);
        for (int i = 0; i < pools.size(); i++) {
            ResourcePool<S> pool = pools.get(i);
            if (!(i < packedPools ? pack(pool) : spread(pool, pool.occasions(), movable(pool)))) {
                return false;
            }
        }
        return true;
    }

    private void keepEarlier(ResourcePool<S> pool) {
        if (preferences.earlier().isEmpty()) {
            return;
        }
        Map<Integer, S> candidates =
                pool.candidates().stream().collect(Collectors.toMap(S::id, candidate -> candidate));
        Set<Periodicity> occasions = Set.copyOf(pool.occasions());
        for (int rnti : pool.rntis()) {
            AssignmentPreferences.EarlierAssignment previous =
                    preferences.earlier().get(rnti);
            S candidate = previous == null ? null : candidates.get(previous.candidateId());
            if (previous != null && candidate != null && occasions.contains(previous.occasions())) {
                ResourceAssignment<S> assignment = new ResourceAssignment<>(previous.occasions(), candidate);
                if (occupancy.isFree(assignment) && preferences.overlaps(rnti, previous.occasions()) == 0) {
                    assign(rnti, assignment);
                    unmoved.add(rnti);
                }
            }
        }
    }

    /** Fills one group in one subframe before it opens the next. */
    private boolean pack(ResourcePool<S> pool) {
        List<Integer> rntis = movable(pool);
        int assigned = 0;
        for (List<S> candidates : pool.candidatesByGroup().values()) {
            for (Periodicity occasions : pool.occasions()) {
                for (int i = 0; i < candidates.size() && assigned < rntis.size(); i++) {
                    ResourceAssignment<S> assignment = new ResourceAssignment<>(occasions, candidates.get(i));
                    if (occupancy.isFree(assignment)) {
                        assign(rntis.get(assigned++), assignment);
                    }
                }
            }
        }
        return assigned == rntis.size();
    }

    /** Gives each UE the resource with the least interference, in the least loaded group and subframe. */
    private boolean spread(ResourcePool<S> pool, List<Periodicity> allowed, List<Integer> rntis) {
        PriorityQueue<GroupLoad<S>> groupLoads = new PriorityQueue<>(Comparator.<GroupLoad<S>>comparingDouble(
                        GroupLoad::utilisation)
                .thenComparingInt(groupLoad -> groupLoad.candidates.get(0).group())
                .thenComparingInt(groupLoad -> groupLoad.occasions.offset()));
        for (List<S> candidates : pool.candidatesByGroup().values()) {
            allowed.forEach(occasions -> groupLoads.add(groupLoad(occasions, candidates)));
        }
        int assigned = 0;
        while (assigned < rntis.size() && !groupLoads.isEmpty()) {
            GroupLoad<S> groupLoad = groupLoads.remove();
            ResourceAssignment<S> assignment = occupancy.leastInterfered(groupLoad.occasions, groupLoad.candidates);
            if (assignment != null) {
                assign(rntis.get(assigned++), assignment);
                groupLoads.add(groupLoad(groupLoad.occasions, groupLoad.candidates));
            }
        }
        return assigned == rntis.size();
    }

    private GroupLoad<S> groupLoad(Periodicity occasions, List<S> candidates) {
        return new GroupLoad<>(
                occasions,
                candidates,
                (occupancy.load(occasions, candidates.get(0).group()) + 1) / candidates.size());
    }

    /** Takes each UE out of the subframes of its own other signals. A swap keeps the load even, so it is tried first. */
    private void separateOwnSignals(ResourcePool<S> pool) {
        List<Integer> movable = movable(pool);
        for (int i = 0; i < movable.size(); i++) {
            int rnti = movable.get(i);
            int overlaps = overlaps(rnti, rnti);
            if (overlaps > 0 && !swap(rnti, movable, i) && !move(rnti, pool, overlaps)) {
                swap(rnti, pool.rntis(), i);
            }
        }
    }

    private boolean swap(int rnti, List<Integer> partners, int first) {
        for (int i = 0; i < Math.min(partners.size(), MAX_PARTNERS); i++) {
            int partner = partners.get((first + i) % partners.size());
            if (overlaps(rnti, partner) < overlaps(rnti, rnti)
                    && overlaps(partner, rnti) <= overlaps(partner, partner)) {
                assignments.put(partner, assignments.put(rnti, assignment(partner)));
                return true;
            }
        }
        return false;
    }

    private boolean move(int rnti, ResourcePool<S> pool, int overlaps) {
        List<Periodicity> better = pool.occasions().stream()
                .filter(occasions -> preferences.overlaps(rnti, occasions) < overlaps)
                .toList();
        ResourceAssignment<S> now = release(rnti);
        boolean moved = spread(pool, better, List.of(rnti));
        if (!moved) {
            assign(rnti, now);
        }
        return moved;
    }

    /** How many of a UE's other signals would meet this one in the subframes of some UE's assignment. */
    private int overlaps(int rnti, int holder) {
        return preferences.overlaps(rnti, assignment(holder).occasions());
    }

    private List<Integer> movable(ResourcePool<S> pool) {
        List<Integer> rntis = new ArrayList<>(pool.rntis());
        rntis.removeIf(unmoved::contains);
        return rntis;
    }

    private ResourceAssignment<S> assignment(int rnti) {
        return Objects.requireNonNull(assignments.get(rnti));
    }

    private void assign(int rnti, ResourceAssignment<S> assignment) {
        assignments.put(rnti, assignment);
        occupancy.add(assignment);
    }

    private ResourceAssignment<S> release(int rnti) {
        ResourceAssignment<S> assignment = assignment(rnti);
        occupancy.remove(assignment);
        return assignment;
    }

    /** The resources of one group on one set of occasions, and the share of them in use once one more UE has come. */
    private record GroupLoad<S>(Periodicity occasions, List<S> candidates, double utilisation) {}
}
