package io.cazac.services.allocator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cazac.capture.CellFile;
import io.cazac.mac.allocate.Allocator;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.config.CellConfig;
import io.cazac.receiver.internal.stage.Output;
import io.cazac.receiver.internal.stage.RecordType;
import io.cazac.receiver.internal.stage.Stage;
import io.cazac.receiver.internal.stage.StageInput;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunSetup;
import io.cazac.services.common.stage.StageTopics;
import java.nio.ByteBuffer;
import java.util.List;

/** A run in a closed loop. The allocator writes its plans, and a new configuration rides on the first that it applies to. */
final class ClosedLoopStage implements Stage {
    private final Allocator allocator;
    private final RunSetup setup;

    /** The allocator's configuration is ahead of the one in force, so a snapshot has it too. */
    private byte[] cellYaml;

    ClosedLoopStage(Allocator allocator, RunSetup setup) {
        this.allocator = allocator;
        this.setup = setup;
        this.cellYaml = CellFile.format(allocator.cell()).getBytes(UTF_8);
    }

    static ClosedLoopStage restore(RunSetup setup, byte[] snapshot) {
        ByteBuffer in = ByteBuffer.wrap(snapshot);
        byte[] cellYaml = new byte[in.getInt()];
        byte[] state = new byte[in.remaining() - cellYaml.length];
        in.get(cellYaml).get(state);
        CellConfig cell = CellFile.parse(new String(cellYaml, UTF_8), "the allocator's state");
        return new ClosedLoopStage(Allocator.restore(cell, state), setup);
    }

    @Override
    public List<Output<?>> process(StageInput subframe) {
        Decisions decisions = allocator.decide(
                subframe.get(RecordType.UCI), subframe.get(RecordType.HARQ), subframe.get(StageTopics.UE_EVENTS));
        CellConfig cell = decisions.cell();
        if (cell != null) {
            cellYaml = CellFile.format(cell).getBytes(UTF_8);
        }
        PlanEvent plan = new PlanEvent.Subframe(decisions.plan(), cell == null ? null : setup.withCell(cell));
        return List.of(new Output<>(RecordType.DECISIONS, decisions), new Output<>(StageTopics.PLAN, plan));
    }

    /** Does nothing: each configuration is one that the allocator has made itself. */
    @Override
    public void reconfigure(CellConfig cell) {}

    @Override
    public byte[] snapshot() {
        byte[] state = allocator.snapshot();
        return ByteBuffer.allocate(Integer.BYTES + cellYaml.length + state.length)
                .putInt(cellYaml.length)
                .put(cellYaml)
                .put(state)
                .array();
    }
}
