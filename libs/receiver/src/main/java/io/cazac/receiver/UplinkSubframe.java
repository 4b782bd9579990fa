package io.cazac.receiver;

import io.cazac.capture.AntennaFrame;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.SubframePlan;
import java.util.List;

/**
 * One subframe as it enters the receiver.
 *
 * @param cell the configuration that holds in it
 * @param antennas a frame for each antenna. Its place in the list is its id, so one with no samples is {@link AntennaFrame.Missing}.
 */
public record UplinkSubframe(CellConfig cell, SubframePlan plan, List<AntennaFrame> antennas) {
    public UplinkSubframe {
        antennas = List.copyOf(antennas);
    }

    public long tti() {
        return plan.tti();
    }
}
