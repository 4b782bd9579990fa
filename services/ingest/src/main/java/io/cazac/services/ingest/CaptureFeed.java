package io.cazac.services.ingest;

import io.cazac.capture.Capture;
import io.cazac.capture.CapturedSubframe;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.Occasions;
import io.cazac.schemas.RunSetup;
import org.jspecify.annotations.Nullable;

/** A capture, whose own schedule rules. */
final class CaptureFeed implements Feed {
    private final Capture capture;
    private final RunSetup setup;
    private final Occasions occasions;

    CaptureFeed(Capture capture, CellConfig cell) {
        this.capture = capture;
        this.setup = RunSetup.openLoop(cell, capture.antennas());
        this.occasions = new Occasions(cell);
    }

    @Override
    public RunSetup setup() {
        return setup;
    }

    @Override
    public long firstTti() {
        return capture.firstTti();
    }

    @Override
    public @Nullable Item next() {
        CapturedSubframe subframe = capture.next();
        return subframe == null ? null : new Item(subframe, occasions.region(subframe.plan()), false, null);
    }

    @Override
    public void recycle(CapturedSubframe subframe) {
        capture.recycle(subframe);
    }
}
