package io.cazac.receiver.internal.stage;

import io.cazac.mac.config.CellConfig;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The stages that have state, in the order in which a subframe passes them. Each host runs them from this list. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are made by List.of, and the functions are constructors.
public enum StageKind {
    DECODER(
            List.of(RecordType.GRIDS),
            List.of(RecordType.UCI, RecordType.SOFT_BITS, RecordType.PRACH, RecordType.DIAGNOSTICS),
            DecoderStage::start,
            DecoderStage::restore),
    HARQ_ROUTER(List.of(RecordType.UCI), List.of(RecordType.HARQ), HarqStage::start, HarqStage::restore),
    /** Apart from the decoder, so that control results never wait for turbo decoding. */
    BLOCK_DECODER(List.of(RecordType.SOFT_BITS), List.of(RecordType.PUSCH), BlockStage::start, BlockStage::restore),
    /** Beside a schedule that another scheduler made. Nobody obeys its decisions. */
    SHADOW_ALLOCATOR(
            List.of(RecordType.UCI),
            List.of(RecordType.DECISIONS),
            ShadowAllocatorStage::start,
            ShadowAllocatorStage::restore);

    /** The stages that say what the UEs sent. */
    public static final List<StageKind> RECEIVING = List.of(DECODER, HARQ_ROUTER, BLOCK_DECODER);

    private final List<RecordType<?>> inputs;
    private final List<RecordType<?>> outputs;
    private final Function<CellConfig, Stage> start;
    private final BiFunction<CellConfig, byte[], Stage> restore;

    StageKind(
            List<RecordType<?>> inputs,
            List<RecordType<?>> outputs,
            Function<CellConfig, Stage> start,
            BiFunction<CellConfig, byte[], Stage> restore) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.start = start;
        this.restore = restore;
    }

    /** Returns what it needs of every subframe, beside the plan. */
    public List<RecordType<?>> inputs() {
        return inputs;
    }

    public List<RecordType<?>> outputs() {
        return outputs;
    }

    public Stage start(CellConfig cell) {
        return start.apply(cell);
    }

    /** Returns a stage that goes on where {@link Stage#snapshot} was taken, under the configuration that held then. */
    public Stage restore(CellConfig cell, byte[] snapshot) {
        return restore.apply(cell, snapshot);
    }
}
