package io.cazac.receiver.internal.stage;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.decode.DecodedSubframe;
import io.cazac.mac.diagnostic.ControlProbe;
import io.cazac.mac.diagnostic.Sampler;
import io.cazac.mac.internal.PerConfiguration;
import io.cazac.mac.internal.SnapshotFormat;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.prach.PrachDecoder;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.AntennaGrids;
import io.cazac.phy.GridRegion;
import java.util.ArrayList;
import java.util.List;

/**
 * Receives every uplink channel from the antennas' grids. A new kind of channel is added here: the RBs that it needs in {@link
 * Regions}, and its receiver in {@link #process}.
 */
public final class DecoderStage implements Stage {
    /**
     * Version 1 is the cell decoder's own first version, with no envelope. Version 2 is a list of parts, each with its length: the
     * cell decoder's snapshot first, and then the PRACH decoder's while an occasion is under way.
     */
    private static final SnapshotFormat SNAPSHOT = new SnapshotFormat("decoder", 2);

    private final CellDecoder decoder;
    private final PrachDecoder prach;
    private final Sampler sampler;
    /** Few subframes get a diagnostic, so the probe of a new configuration is made only when one does. */
    private final PerConfiguration<ControlProbe> probe = new PerConfiguration<>(ControlProbe::new);

    private CellConfig cell;

    private DecoderStage(CellConfig cell, CellDecoder decoder, PrachDecoder prach, Sampler sampler) {
        this.cell = cell;
        this.decoder = decoder;
        this.prach = prach;
        this.sampler = sampler;
    }

    static Stage start(CellConfig cell) {
        return new DecoderStage(cell, new CellDecoder(cell), new PrachDecoder(cell), Sampler.fromStart());
    }

    static Stage restore(CellConfig cell, byte[] snapshot) {
        List<byte[]> parts = SNAPSHOT.read(
                snapshot, (in, version) -> version == 1 ? List.of(snapshot) : SnapshotFormat.readParts(in));
        PrachDecoder prach = parts.size() > 1 ? PrachDecoder.restore(cell, parts.get(1)) : new PrachDecoder(cell);
        return new DecoderStage(cell, CellDecoder.restore(cell, parts.get(0)), prach, Sampler.underWay());
    }

    @Override
    public List<Output<?>> process(StageInput subframe) {
        SubframePlan plan = subframe.plan();
        AntennaGrids antennas = subframe.get(RecordType.GRIDS);
        DecodedSubframe decoded = decoder.receive(plan, antennas);
        SubframeUci uci = decoded.uci();
        List<Output<?>> outputs = new ArrayList<>();
        if (sampler.takes(plan.tti())) {
            outputs.add(new Output<>(RecordType.DIAGNOSTICS, probe.of(cell).view(plan, antennas.grids(), uci)));
        }
        prach.decode(plan.tti(), antennas).ifPresent(heard -> outputs.add(new Output<>(RecordType.PRACH, heard)));
        outputs.add(new Output<>(RecordType.UCI, uci));
        if (RecordType.SOFT_BITS.isDue(cell, plan)) {
            outputs.add(new Output<>(RecordType.SOFT_BITS, decoded.data()));
        }
        return outputs;
    }

    @Override
    public void reconfigure(CellConfig next) {
        cell = next;
        decoder.reconfigure(next);
        prach.reconfigure(next);
    }

    @Override
    public byte[] snapshot() {
        List<byte[]> parts =
                prach.isInOccasion() ? List.of(decoder.snapshot(), prach.snapshot()) : List.of(decoder.snapshot());
        // While it can, it stays in the form that release 0.1.0 can take over.
        return parts.size() == 1 && parts.get(0)[0] == 1
                ? parts.get(0)
                : SNAPSHOT.write(out -> SnapshotFormat.writeParts(out, parts));
    }

    /** Says which part of each subframe's grid the decoder needs, so that no more is demodulated. One thread uses an instance. */
    public static final class Regions {
        private final PerConfiguration<Occasions> occasions = new PerConfiguration<>(Occasions::new);

        public GridRegion of(CellConfig cell, SubframePlan plan) {
            return PrachDecoder.widen(occasions.of(cell).region(plan), cell, plan.tti());
        }
    }
}
