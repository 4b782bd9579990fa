package io.cazac.receiver.internal.stage;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.HarqRouter;
import java.util.List;

/** Joins each subframe's feedback to the assignments in its plan. */
record HarqStage(HarqRouter router) implements Stage {
    static Stage start(CellConfig cell) {
        return new HarqStage(new HarqRouter(cell));
    }

    static Stage restore(CellConfig cell, byte[] snapshot) {
        return new HarqStage(HarqRouter.restore(cell, snapshot));
    }

    @Override
    public List<Output<?>> process(StageInput subframe) {
        return List.of(new Output<>(RecordType.HARQ, router.route(subframe.plan(), subframe.get(RecordType.UCI))));
    }

    @Override
    public void reconfigure(CellConfig cell) {
        router.reconfigure(cell);
    }

    @Override
    public byte[] snapshot() {
        return router.snapshot();
    }
}
