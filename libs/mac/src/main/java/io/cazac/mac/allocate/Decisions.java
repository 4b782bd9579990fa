package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.occasion.SubframePlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the base station sends in one downlink subframe. Each list is in the order in which it was decided.
 *
 * @param heardTti the last uplink subframe whose results went into it
 * @param tti the downlink subframe
 * @param grants every PUSCH of {@link #uplinkTti}, retransmissions included
 * @param refused the UEs that asked to join and do not fit
 * @param cell the configuration from {@link #uplinkTti} on, or null if it stays
 */
public record Decisions(
        long heardTti,
        long tti,
        List<DownlinkAssignment> assignments,
        List<UplinkGrant> grants,
        List<TimingAdvance> advances,
        List<PowerCommand> powerCommands,
        List<Integer> refused,
        @Nullable CellConfig cell) {
    public Decisions {
        assignments = List.copyOf(assignments);
        grants = List.copyOf(grants);
        advances = List.copyOf(advances);
        powerCommands = List.copyOf(powerCommands);
        refused = List.copyOf(refused);
    }

    /** The uplink subframe that has the assignments' feedback and the grants' PUSCH. */
    public long uplinkTti() {
        return FrameStructure.FDD.puschTti(tti);
    }

    /** What to expect in that uplink subframe. */
    public SubframePlan plan() {
        return new SubframePlan(
                uplinkTti(),
                assignments.stream().map(DownlinkAssignment::assignment).toList(),
                grants.stream().map(UplinkGrant::rnti).toList(),
                grants.stream()
                        .filter(UplinkGrant::isDecoded)
                        .map(UplinkGrant::described)
                        .toList());
    }
}
