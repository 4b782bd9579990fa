package io.cazac.mac.config;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The difference between two configurations. Its size follows the UEs that change, not those that stay.
 *
 * @param cell the later configuration, with only the UEs that join or are reconfigured
 * @param leaving the RNTIs that are configured no longer
 */
public record CellChange(CellConfig cell, List<Integer> leaving) {
    public CellChange {
        leaving = List.copyOf(leaving);
    }

    public static CellChange between(CellConfig earlier, CellConfig later) {
        List<UeConfig> changed = later.ues().stream()
                .filter(ue -> !earlier.has(ue.rnti()) || !earlier.ue(ue.rnti()).equals(ue))
                .toList();
        return new CellChange(later.withUes(changed), earlier.rntisMissingFrom(later));
    }

    /** Returns the later configuration, given the earlier one. */
    public CellConfig applyTo(CellConfig earlier) {
        Set<Integer> gone = Set.copyOf(leaving);
        Stream<UeConfig> unchanged =
                earlier.ues().stream().filter(ue -> !gone.contains(ue.rnti()) && !cell.has(ue.rnti()));
        return cell.withUes(Stream.concat(unchanged, cell.ues().stream()).toList());
    }
}
