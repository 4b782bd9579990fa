package io.cazac.capture;

import io.cazac.mac.occasion.SubframePlan;
import java.util.List;

/** One subframe of a capture: what to expect in it, and a frame from each antenna. */
public record CapturedSubframe(SubframePlan plan, List<AntennaFrame> antennas) {
    public CapturedSubframe {
        antennas = List.copyOf(antennas);
    }
}
