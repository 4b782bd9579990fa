package io.cazac.services.common.stage;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.Feedback;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.receiver.internal.stage.Output;
import io.cazac.receiver.internal.stage.RecordType;
import io.cazac.receiver.internal.stage.Stage;
import io.cazac.receiver.internal.stage.StageInput;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.Role;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** A stage whose every result depends on all the subframes and configurations before it, and on their order. */
final class Digest implements StageDefinition {
    static final long POISONED_TTI = 666;

    /** Returns the digest that a result carries. */
    static int of(SubframeHarq result) {
        return result.outcomes().get(0).attempt();
    }

    static int next(int digest, long tti, int cellId) {
        return (int) (31 * digest + tti + 1000 * cellId);
    }

    @Override
    public Role role() {
        return Role.DECODER;
    }

    @Override
    public List<Topic<?>> inputs() {
        return List.of(Topics.GRID);
    }

    @Override
    public List<Topic<?>> outputs() {
        return List.of(Topics.HARQ);
    }

    @Override
    public boolean isComplete(RunSetup setup, SubframeRecords subframe) {
        return IntStream.range(0, setup.antennas()).allMatch(antenna -> subframe.find(Topics.GRID, antenna) != null);
    }

    @Override
    public Stage start(RunSetup setup) {
        return restore(setup, new byte[Integer.BYTES]);
    }

    @Override
    public Stage restore(RunSetup setup, byte[] snapshot) {
        return new Stage() {
            private int digest = ByteBuffer.wrap(snapshot).getInt();
            private CellConfig cell = setup.cell();

            @Override
            public List<Output<?>> process(StageInput subframe) {
                long tti = subframe.plan().tti();
                if (tti == POISONED_TTI) {
                    throw new IllegalArgumentException("poisoned");
                }
                digest = next(digest, tti, cell.carrier().cellId());
                HarqOutcome outcome = new HarqOutcome(tti, 70, 0, 0, digest, Feedback.ACK, HarqAction.DONE);
                return List.of(new Output<>(RecordType.HARQ, new SubframeHarq(tti, List.of(outcome))));
            }

            @Override
            public void reconfigure(CellConfig next) {
                cell = next;
            }

            @Override
            public byte[] snapshot() {
                return ByteBuffer.allocate(Integer.BYTES).putInt(digest).array();
            }
        };
    }
}
