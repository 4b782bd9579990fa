package io.cazac.schemas;

import io.cazac.mac.config.CellConfig;
import io.cazac.phy.Carrier;
import io.cazac.phy.internal.Ranges;

/**
 * What the services must know of a run.
 *
 * @param antennas how many frames each subframe has
 * @param loopDelay 0 when a schedule rules; in a closed loop, the allocator plans TTI n from the results of n - loopDelay
 * @param formatVersion the latest that the run's ingest reads; the services write the run's records in it
 */
public record RunSetup(CellConfig cell, int antennas, int loopDelay, int formatVersion) {
    public RunSetup {
        Ranges.check("antennas", antennas, 1, Carrier.MAX_ANTENNAS);
        Ranges.check("the loop's delay", loopDelay, 0, 1000);
        Ranges.check("the format version", formatVersion, FormatVersions.FIRST, Integer.MAX_VALUE);
    }

    /** The setup of a run in the current format version. */
    public RunSetup(CellConfig cell, int antennas, int loopDelay) {
        this(cell, antennas, loopDelay, FormatVersions.CURRENT);
    }

    /** Returns the setup of a run whose schedule is given. */
    public static RunSetup openLoop(CellConfig cell, int antennas) {
        return new RunSetup(cell, antennas, 0);
    }

    public RunSetup withCell(CellConfig other) {
        return new RunSetup(other, antennas, loopDelay, formatVersion);
    }
}
