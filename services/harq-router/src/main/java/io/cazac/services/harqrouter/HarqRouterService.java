package io.cazac.services.harqrouter;

import io.cazac.receiver.internal.stage.StageKind;
import io.cazac.services.common.Role;
import io.cazac.services.common.Service;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.stage.HostedStage;
import io.cazac.services.common.stage.StageDefinition;
import io.cazac.services.common.stage.StageService;

/** Joins each subframe's feedback to the assignments in its plan. */
public final class HarqRouterService {
    static final StageDefinition DEFINITION = new HostedStage(Role.HARQ_ROUTER, StageKind.HARQ_ROUTER);

    private HarqRouterService() {}

    public static Service launch(ServiceContext context) {
        return new StageService(DEFINITION, context);
    }
}
