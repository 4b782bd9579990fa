package io.cazac.services.allocator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cazac.capture.CellFile;
import io.cazac.mac.allocate.Allocator;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.UeEvents;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.internal.SnapshotFormat;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.uci.SubframeUci;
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
    /** Version 1 has no version byte. It starts with a length, whose first byte is 0. */
    private static final SnapshotFormat SNAPSHOT = new SnapshotFormat("closed loop", 2);

    /** The first format version whose plans can describe a grant. */
    private static final int DESCRIBES_GRANTS = 2;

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
        byte[] versioned = snapshot.length > 0 && snapshot[0] == 0
                ? ByteBuffer.allocate(1 + snapshot.length)
                        .put((byte) 1)
                        .put(snapshot)
                        .array()
                : snapshot;
        return SNAPSHOT.read(versioned, (in, version) -> {
            byte[] cellYaml = SnapshotFormat.readBlock(in, in.readInt()).array();
            CellConfig cell = CellFile.parse(new String(cellYaml, UTF_8), "the allocator's state");
            return new ClosedLoopStage(Allocator.restore(cell, in.readAllBytes()), setup);
        });
    }

    @Override
    public List<Output<?>> process(StageInput subframe) {
        Decisions decisions = decide(subframe);
        CellConfig cell = decisions.cell();
        if (cell != null) {
            cellYaml = CellFile.format(cell).getBytes(UTF_8);
        }
        PlanEvent plan = new PlanEvent.Subframe(decisions.plan(), cell == null ? null : setup.withCell(cell));
        return List.of(new Output<>(RecordType.DECISIONS, decisions), new Output<>(StageTopics.PLAN, plan));
    }

    private Decisions decide(StageInput subframe) {
        SubframeUci uci = subframe.get(RecordType.UCI);
        SubframeHarq harq = subframe.get(RecordType.HARQ);
        UeEvents events = subframe.get(StageTopics.UE_EVENTS);
        if (setup.formatVersion() < DESCRIBES_GRANTS) {
            return allocator.decide(uci, harq, events);
        }
        SubframePusch blocks = RecordType.PUSCH.isDue(setup.cell(), subframe.plan())
                ? subframe.get(RecordType.PUSCH)
                : SubframePusch.empty(uci.tti());
        return allocator.decide(uci, harq, blocks, events);
    }

    /** Does nothing: each configuration is one that the allocator has made itself. */
    @Override
    public void reconfigure(CellConfig cell) {}

    @Override
    public byte[] snapshot() {
        return SNAPSHOT.write(out -> {
            out.writeInt(cellYaml.length);
            out.write(cellYaml);
            out.write(allocator.snapshot());
        });
    }
}
