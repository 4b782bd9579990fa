package io.cazac.simulator.loop;

import io.cazac.mac.allocate.UeEvents;
import io.cazac.mac.config.CellConfig;
import io.cazac.simulator.SimulatedSubframe;
import java.util.List;

/**
 * One uplink subframe of a loop.
 *
 * @param cell the configuration in force
 * @param events what the allocator is to be told with this subframe
 * @param errors one for each UE of the cell
 */
public record LoopSubframe(
        SimulatedSubframe<byte[]> uplink,
        CellConfig cell,
        UeEvents events,
        List<Pusch> puschs,
        List<LinkError> errors) {
    public long tti() {
        return uplink.plan().tti();
    }
}
