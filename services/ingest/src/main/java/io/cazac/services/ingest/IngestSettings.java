package io.cazac.services.ingest;

import io.cazac.schemas.RunKey;
import java.time.Duration;

/**
 * How one run is fed.
 *
 * @param speed times real time, or {@link #FLAT_OUT}
 * @param timeout how long results may stop before the run is given up
 */
public record IngestSettings(RunKey run, Fronthaul fronthaul, double speed, Duration timeout) {
    public static final double FLAT_OUT = Double.POSITIVE_INFINITY;
}
