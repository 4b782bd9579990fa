package io.cazac.services.decoder;

import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.diagnostic.Sampler;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.Role;
import io.cazac.services.common.Service;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.stage.Stage;
import io.cazac.services.common.stage.StageDefinition;
import io.cazac.services.common.stage.StageService;
import io.cazac.services.common.stage.SubframeRecords;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;

/** Holds a subframe until its plan and a frame from every antenna are there, then combines and decodes them. */
public final class DecoderService implements StageDefinition {
    private final DecoderMeters meters;

    DecoderService(MeterRegistry meters) {
        this.meters = new DecoderMeters(meters);
    }

    public static Service launch(ServiceContext context) {
        return new StageService(new DecoderService(context.meters()), context);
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
        return List.of(Topics.UCI, Topics.DIAGNOSTICS);
    }

    @Override
    public boolean isComplete(RunSetup setup, SubframeRecords subframe) {
        for (int antenna = 0; antenna < setup.antennas(); antenna++) {
            if (subframe.find(Topics.GRID, antenna) == null) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Stage start(RunSetup setup) {
        return new Decoding(new CellDecoder(setup.cell()), setup, Sampler.fromStart(), meters);
    }

    @Override
    public Stage restore(RunSetup setup, byte[] snapshot) {
        return new Decoding(CellDecoder.restore(setup.cell(), snapshot), setup, Sampler.underWay(), meters);
    }
}
