package io.cazac.receiver.internal.stage;

import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.ShadowAllocator;
import io.cazac.mac.config.CellConfig;
import java.util.List;

/** Decides the grants and commands for a run whose schedule is given. */
record ShadowAllocatorStage(ShadowAllocator allocator) implements Stage {
    static Stage start(CellConfig cell) {
        return new ShadowAllocatorStage(new ShadowAllocator(cell));
    }

    static Stage restore(CellConfig cell, byte[] snapshot) {
        return new ShadowAllocatorStage(ShadowAllocator.restore(cell, snapshot));
    }

    @Override
    public List<Output<?>> process(StageInput subframe) {
        return outputs(allocator.observe(subframe.plan(), subframe.get(RecordType.UCI)));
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
                .<Output<?>>map(decisions -> new Output<>(RecordType.DECISIONS, decisions))
                .toList();
    }
}
