package io.cazac.mac.allocate;

import io.cazac.mac.config.UeConfig;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.internal.Ranges;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the layers above tell the allocator in one subframe. Leaves are applied first, then joins, then data.
 *
 * @param joins a UE that is in the cell already asks for other resources, and keeps its data
 * @param data what is for a UE that is not in the cell is dropped
 * @param policy in force from this subframe on, or null to keep the last
 */
public record UeEvents(
        long tti,
        List<UeRequest> joins,
        List<Integer> leaves,
        List<Data> data,
        @Nullable Policy policy) {
    public UeEvents {
        joins = List.copyOf(joins);
        leaves = List.copyOf(leaves);
        data = List.copyOf(data);
        leaves.forEach(UeConfig::checkRnti);
    }

    /** A subframe in which nothing happens. */
    public static UeEvents none(long tti) {
        return new UeEvents(tti, List.of(), List.of(), List.of(), null);
    }

    /** Downlink data that has arrived for a UE. */
    public record Data(int rnti, int bytes) {
        public Data {
            UeConfig.checkRnti(rnti);
            Ranges.check("bytes", bytes, 0, Integer.MAX_VALUE);
        }
    }
}
