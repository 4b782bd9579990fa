package io.cazac.services.common;

import io.cazac.capture.AntennaFrame;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.phy.scfdma.Numerology;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one way from a frame to a grid, whichever side of Kafka it is taken on. An instance serves one thread. */
public final class FrameDemodulator {
    private final Map<Numerology, Demodulator> demodulators = new HashMap<>();

    /** Returns a new grid of the region, or null if the frame's samples are missing. */
    public @Nullable Grid demodulate(AntennaFrame frame, GridRegion region) {
        if (frame instanceof AntennaFrame.Missing) {
            return null;
        }
        Grid grid = new Grid(region);
        if (frame instanceof AntennaFrame.Samples samples) {
            demodulators
                    .computeIfAbsent(samples.numerology(), Demodulator::new)
                    .demodulate(samples.bytes(), 0, samples.format(), grid);
        } else {
            grid.copyFrom(((AntennaFrame.Demodulated) frame).grid());
        }
        return grid;
    }
}
