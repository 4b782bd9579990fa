package io.cazac.mac.occasion;

import io.cazac.mac.config.UeConfig;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/**
 * What the schedule expects in one uplink subframe, beyond the periodic occasions.
 *
 * @param assignments those sent four subframes earlier, at most one for each UE; kept in the order of their RNTIs
 * @param puschRntis the UEs that send on the PUSCH in this subframe; kept sorted and distinct
 */
public record SubframePlan(long tti, List<Assignment> assignments, List<Integer> puschRntis) {
    public SubframePlan {
        assignments = assignments.stream()
                .sorted(Comparator.comparingInt(Assignment::rnti))
                .toList();
        puschRntis = puschRntis.isEmpty() ? List.of() : List.copyOf(new TreeSet<>(puschRntis));
        puschRntis.forEach(UeConfig::checkRnti);
        int previousRnti = 0;
        for (Assignment assignment : assignments) {
            if (assignment.feedbackTti() != tti) {
                throw new IllegalArgumentException(
                        "an assignment of TTI " + assignment.tti() + " is not answered in TTI " + tti);
            }
            if (assignment.rnti() == previousRnti) {
                throw new IllegalArgumentException(
                        "rnti " + assignment.rnti() + " has two assignments in TTI " + assignment.tti());
            }
            previousRnti = assignment.rnti();
        }
    }

    /** A subframe with only its periodic occasions. */
    public static SubframePlan empty(long tti) {
        return new SubframePlan(tti, List.of(), List.of());
    }
}
