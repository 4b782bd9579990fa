package io.cazac.mac.occasion;

import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.config.UeConfig;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the schedule expects in one uplink subframe, beyond the periodic occasions.
 *
 * @param assignments those that are answered in this subframe, each with its own TTI; kept by RNTI, and then by TTI
 * @param puschRntis the UEs that are granted a PUSCH in this subframe, those of {@code grants} included; kept sorted and distinct
 * @param grants the PUSCHs of which more than the UE is known, at most one for each; kept in the order of their RNTIs
 */
public record SubframePlan(long tti, List<Assignment> assignments, List<Integer> puschRntis, List<PuschGrant> grants) {
    private static final Comparator<Assignment> ORDER =
            Comparator.comparingInt(Assignment::rnti).thenComparingLong(Assignment::tti);

    public SubframePlan {
        assignments =
                sorted(assignments, ORDER, sent -> "rnti " + sent.rnti() + " has two assignments in TTI " + sent.tti());
        grants = sorted(
                grants,
                Comparator.comparingInt(PuschGrant::rnti),
                grant -> "rnti " + grant.rnti() + " has two grants for TTI " + tti);
        puschRntis = puschRntis.isEmpty() && grants.isEmpty()
                ? List.of()
                : Stream.concat(puschRntis.stream(), grants.stream().map(PuschGrant::rnti))
                        .sorted()
                        .distinct()
                        .toList();
        puschRntis.forEach(UeConfig::checkRnti);
        for (Assignment assignment : assignments) {
            if (tti - assignment.tti() < FrameStructure.LEAST_DELAY) {
                throw notAnswered(assignment, tti);
            }
        }
    }

    /** A plan that knows of each PUSCH only who sends it. */
    public SubframePlan(long tti, List<Assignment> assignments, List<Integer> puschRntis) {
        this(tti, assignments, puschRntis, List.of());
    }

    /** A subframe with only its periodic occasions. */
    public static SubframePlan empty(long tti) {
        return new SubframePlan(tti, List.of(), List.of());
    }

    /** Returns a UE's grant, or null if it has none that is described. */
    public @Nullable PuschGrant grant(int rnti) {
        for (PuschGrant grant : grants) {
            if (grant.rnti() == rnti) {
                return grant;
            }
        }
        return null;
    }

    static IllegalArgumentException notAnswered(Assignment assignment, long tti) {
        return new IllegalArgumentException(
                "an assignment of TTI " + assignment.tti() + " is not answered in TTI " + tti);
    }

    private static <T> List<T> sorted(List<T> items, Comparator<T> order, Function<T, String> repeated) {
        List<T> sorted =
                items.isEmpty() ? List.of() : items.stream().sorted(order).toList();
        for (int i = 1; i < sorted.size(); i++) {
            if (order.compare(sorted.get(i - 1), sorted.get(i)) == 0) {
                throw new IllegalArgumentException(repeated.apply(sorted.get(i)));
            }
        }
        return sorted;
    }
}
