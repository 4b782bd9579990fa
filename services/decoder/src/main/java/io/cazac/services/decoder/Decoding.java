package io.cazac.services.decoder;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.diagnostic.ControlProbe;
import io.cazac.mac.diagnostic.Sampler;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.Grid;
import io.cazac.schemas.GridFrame;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topics;
import io.cazac.services.common.stage.Output;
import io.cazac.services.common.stage.Stage;
import io.cazac.services.common.stage.SubframeRecords;
import java.util.ArrayList;
import java.util.List;

/** One run in the decoder. */
final class Decoding implements Stage {
    private final CellDecoder decoder;
    private final int antennas;
    private final Sampler sampler;
    private final DecoderMeters meters;
    private ControlProbe probe;

    Decoding(CellDecoder decoder, RunSetup setup, Sampler sampler, DecoderMeters meters) {
        this.decoder = decoder;
        this.antennas = setup.antennas();
        this.sampler = sampler;
        this.meters = meters;
        this.probe = new ControlProbe(setup.cell());
    }

    @Override
    public List<Output<?>> process(SubframeRecords subframe) {
        List<Grid> grids = new ArrayList<>(antennas);
        for (int antenna = 0; antenna < antennas; antenna++) {
            GridFrame frame = subframe.find(Topics.GRID, antenna);
            if (frame != null && frame.grid() != null) {
                grids.add(frame.grid());
            }
        }
        SubframeUci uci = decoder.decode(subframe.plan(), grids);
        meters.count(uci, antennas - grids.size());
        Output<?> results = new Output<>(Topics.UCI, uci);
        return sampler.takes(uci.tti())
                ? List.of(new Output<>(Topics.DIAGNOSTICS, probe.view(subframe.plan(), grids, uci)), results)
                : List.of(results);
    }

    @Override
    public void reconfigure(CellConfig cell) {
        decoder.reconfigure(cell);
        probe = new ControlProbe(cell);
    }

    @Override
    public byte[] snapshot() {
        return decoder.snapshot();
    }
}
