package io.cazac.services.allocator;

import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.ShadowAllocator;
import io.cazac.mac.config.CellConfig;
import io.cazac.schemas.Topics;
import io.cazac.services.common.stage.Output;
import io.cazac.services.common.stage.Stage;
import io.cazac.services.common.stage.SubframeRecords;
import java.util.List;

/** A run whose schedule is given. It gets decisions, and nobody obeys them. */
record Shadowing(ShadowAllocator allocator) implements Stage {
    @Override
    public List<Output<?>> process(SubframeRecords subframe) {
        return outputs(allocator.observe(subframe.plan(), subframe.get(Topics.UCI)));
    }

    @Override
    public List<Output<?>> finish() {
        return outputs(allocator.finish());
    }

    @Override
    public void reconfigure(CellConfig cell) {
        allocator.reconfigure(cell);
    }

    @Override
    public byte[] snapshot() {
        return allocator.snapshot();
    }

    private static List<Output<?>> outputs(List<Decisions> subframes) {
        return subframes.stream()
                .<Output<?>>map(decisions -> new Output<>(Topics.DECISIONS, decisions))
                .toList();
    }
}
