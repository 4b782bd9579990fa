package io.cazac.capture;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Consecutive subframes, with none left out: where one was lost, its frames are {@link AntennaFrame.Missing}. */
public interface FrameSource extends AutoCloseable {
    /** Returns the recording's own words about itself, which may be empty. */
    String description();

    int antennas();

    long firstTti();

    /** Returns how many subframes to expect, where that is known beforehand. */
    OptionalLong subframeCount();

    /** Returns a frame for each antenna, or null after the last subframe. */
    @Nullable
    List<AntennaFrame> next();

    /** Takes back frames that nobody will read again, so that their memory can be reused. Any thread may call it. */
    default void recycle(List<AntennaFrame> frames) {}

    @Override
    void close();
}
