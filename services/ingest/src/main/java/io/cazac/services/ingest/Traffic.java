package io.cazac.services.ingest;

import io.cazac.schemas.RunKey;
import org.HdrHistogram.Histogram;

/**
 * What a run cost on its way through Kafka.
 *
 * @param frameBytes the size of the frames that ingest wrote
 * @param latencyUs from each subframe's samples being in hand until its HARQ outcomes were read back
 */
public record Traffic(RunKey run, long frameBytes, Histogram latencyUs) {
    public double latencyMs(double percentile) {
        return latencyUs.getValueAtPercentile(percentile) / 1e3;
    }
}
