package io.cazac.mac.occasion;

import io.cazac.mac.config.Periodicity;
import io.cazac.mac.config.UeConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the UEs that have an occasion of one kind in a subframe, without looking at the others. */
final class OccasionIndex {
    private final SortedMap<Integer, Map<Integer, List<UeConfig>>> byPeriodAndOffset = new TreeMap<>();

    OccasionIndex(List<UeConfig> ues, Function<UeConfig, @Nullable Periodicity> occasionsOf) {
        for (UeConfig ue : ues) {
            Periodicity occasions = occasionsOf.apply(ue);
            if (occasions != null) {
                byPeriodAndOffset
                        .computeIfAbsent(occasions.periodMs(), period -> new HashMap<>())
                        .computeIfAbsent(occasions.offset(), offset -> new ArrayList<>())
                        .add(ue);
            }
        }
    }

    void forEachDue(long tti, Consumer<UeConfig> action) {
        byPeriodAndOffset.forEach(
                (periodMs, byOffset) -> byOffset.getOrDefault(Periodicity.phase(tti, periodMs), List.of())
                        .forEach(action));
    }

    boolean anyDue(long tti) {
        for (Map.Entry<Integer, Map<Integer, List<UeConfig>>> period : byPeriodAndOffset.entrySet()) {
            if (period.getValue().containsKey(Periodicity.phase(tti, period.getKey()))) {
                return true;
            }
        }
        return false;
    }
}
