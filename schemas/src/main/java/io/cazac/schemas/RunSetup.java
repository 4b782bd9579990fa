package io.cazac.schemas;

import io.cazac.mac.config.CellConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.internal.Ranges;

/**
 * What the services must know of a run.
 *
 * @param antennas how many frames each subframe has
 * @param loopDelay 0 when a schedule rules; in a closed loop, the allocator plans TTI n from the results of n - loopDelay
 */
public record RunSetup(CellConfig cell, int antennas, int loopDelay) {
    public RunSetup {
        Ranges.check("antennas", antennas, 1, Carrier.MAX_ANTENNAS);
        Ranges.check("the loop's delay", loopDelay, 0, 1000);
    }

    /** Returns the setup of a run whose schedule is given. */
    public static RunSetup openLoop(CellConfig cell, int antennas) {
        return new RunSetup(cell, antennas, 0);
    }

    public RunSetup withCell(CellConfig other) {
        return new RunSetup(other, antennas, loopDelay);
    }
}
