package io.cazac.receiver.internal.stage;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.BlockDecoder;
import io.cazac.mac.pusch.SubframeSoftBits;
import java.util.List;

/** Turns each PUSCH's soft bits into its transport block. */
final class BlockStage implements Stage {
    private final BlockDecoder decoder;
    private CellConfig cell;

    private BlockStage(CellConfig cell, BlockDecoder decoder) {
        this.cell = cell;
        this.decoder = decoder;
    }

    static Stage start(CellConfig cell) {
        return new BlockStage(cell, new BlockDecoder(cell.frame()));
    }

    static Stage restore(CellConfig cell, byte[] snapshot) {
        return new BlockStage(cell, BlockDecoder.restore(cell.frame(), snapshot));
    }

    @Override
    public List<Output<?>> process(StageInput subframe) {
        SubframePlan plan = subframe.plan();
        if (RecordType.PUSCH.isDue(cell, plan)) {
            return List.of(new Output<>(RecordType.PUSCH, decoder.decode(plan, subframe.get(RecordType.SOFT_BITS))));
        }
        // Every commit writes the buffers, so they must expire in a quiet cell too.
        decoder.decode(plan, new SubframeSoftBits(plan.tti(), List.of()));
        return List.of();
    }

    /** A block is known by the subframe of its first transmission, so a new UE never meets an earlier one's soft bits. */
    @Override
    public void reconfigure(CellConfig next) {
        cell = next;
    }

    @Override
    public byte[] snapshot() {
        return decoder.snapshot();
    }
}
