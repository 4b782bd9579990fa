package io.cazac.cli.run;

import io.cazac.capture.csv.DecisionsCsv;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.ShadowAllocator;
import io.cazac.mac.config.CellConfig;
import io.cazac.services.ingest.Ingest;
import io.cazac.services.ingest.SubframeResults;
import org.jspecify.annotations.Nullable;

/** Writes decisions.csv from the allocator service, or from an allocator of its own where no service makes decisions. */
final class DecisionsFile implements RunOutput {
    private final DecisionsCsv csv;
    private @Nullable ShadowAllocator own;

    DecisionsFile(CellConfig cell, OutputFolder folder) {
        csv = new DecisionsCsv(folder);
        own = new ShadowAllocator(cell);
    }

    @Override
    public void follow(Ingest ingest) {
        own = null;
    }

    @Override
    public void decided(Decisions decisions) {
        csv.write(decisions);
    }

    @Override
    public void decoded(SubframeResults subframe) {
        if (own != null) {
            own.observe(subframe.plan(), subframe.uci()).forEach(csv::write);
        }
    }

    @Override
    public void finish(RunSummary summary) {
        if (own != null) {
            own.finish().forEach(csv::write);
        }
    }
}
