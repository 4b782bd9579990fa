package io.cazac.capture;

import io.cazac.phy.scfdma.SampleFormat;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a {@link SampleStream} before it is read.
 *
 * @param name the file or files, for messages
 * @param description the recording's own words about itself, which may be empty
 * @param length the samples of each antenna, lost ones included; unknown for a pipe
 * @param mark where a subframe is known to start, if anywhere
 */
public record StreamInfo(
        String name,
        String description,
        int antennas,
        double sampleRateHz,
        SampleFormat format,
        OptionalLong length,
        @Nullable Mark mark) {

    /**
     * Says that the subframe {@code tti} starts at a sample, counted from the stream's first. That sample may lie any number of
     * subframes into the stream, or before it.
     */
    public record Mark(long sample, long tti) {}
}
