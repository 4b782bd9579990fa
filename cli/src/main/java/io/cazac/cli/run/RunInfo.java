package io.cazac.cli.run;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import java.util.OptionalLong;

/**
 * What is known of a run before it starts.
 *
 * @param name the input's files; the user's text
 * @param description the recording's own words about itself, which may be empty; the user's text
 * @param subframeCount about how many subframes to expect; unknown for a stream
 * @param scheduled whether the downlink assignments are known
 */
public record RunInfo(
        String name,
        String description,
        CellTimeline timeline,
        int antennas,
        long firstTti,
        OptionalLong subframeCount,
        boolean scheduled) {
    /** Returns what never changes of the cell. */
    public CellConfig cell() {
        return timeline.common();
    }
}
