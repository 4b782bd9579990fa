package io.cazac.services.harqrouter;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.HarqRouter;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.Role;
import io.cazac.services.common.Service;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.stage.Output;
import io.cazac.services.common.stage.Stage;
import io.cazac.services.common.stage.StageDefinition;
import io.cazac.services.common.stage.StageService;
import io.cazac.services.common.stage.SubframeRecords;
import java.util.List;

/** Joins each subframe's feedback to the assignments in its plan. */
public final class HarqRouterService implements StageDefinition {
    HarqRouterService() {}

    public static Service launch(ServiceContext context) {
        return new StageService(new HarqRouterService(), context);
    }

    @Override
    public Role role() {
        return Role.HARQ_ROUTER;
    }

    @Override
    public List<Topic<?>> inputs() {
        return List.of(Topics.UCI);
    }

    @Override
    public List<Topic<?>> outputs() {
        return List.of(Topics.HARQ);
    }

    @Override
    public boolean isComplete(RunSetup setup, SubframeRecords subframe) {
        return subframe.has(Topics.UCI);
    }

    @Override
    public Stage start(RunSetup setup) {
        return new Routing(new HarqRouter(setup.cell()));
    }

    @Override
    public Stage restore(RunSetup setup, byte[] snapshot) {
        return new Routing(HarqRouter.restore(setup.cell(), snapshot));
    }

    private record Routing(HarqRouter router) implements Stage {
        @Override
        public List<Output<?>> process(SubframeRecords subframe) {
            return List.of(new Output<>(Topics.HARQ, router.route(subframe.plan(), subframe.get(Topics.UCI))));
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
}
