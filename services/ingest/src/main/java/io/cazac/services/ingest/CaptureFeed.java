package io.cazac.services.ingest;

import io.cazac.receiver.UplinkCapture;
import io.cazac.receiver.UplinkSubframe;
import io.cazac.schemas.RunSetup;
import org.jspecify.annotations.Nullable;

/** A capture, whose own plans rule. */
record CaptureFeed(UplinkCapture capture) implements Feed {
    @Override
    public RunSetup setup() {
        return RunSetup.openLoop(capture.timeline().at(capture.firstTti()), capture.antennas());
    }

    @Override
    public long firstTti() {
        return capture.firstTti();
    }

    @Override
    public @Nullable Item next() {
        UplinkSubframe subframe = capture.next();
        return subframe == null ? null : new Item(subframe, false, null);
    }

    @Override
    public void recycle(UplinkSubframe subframe) {
        capture.recycle(subframe.antennas());
    }
}
