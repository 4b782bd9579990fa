package io.cazac.bench;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.PuschUeConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.BlockDecoder;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pusch.BetaOffsets;
import io.cazac.phy.pusch.PuschConfig;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.simulator.SampledCell;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.SimulatedSubframe;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.Digitiser;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A 100 RB subframe at MCS 28 and 22 dB on two antennas, from samples to a checked block. Each call takes the next of a frame. */
public final class FullPusch implements Runnable {
    private static final int RBS = 100;
    private static final int ANTENNAS = 2;
    private static final PuschGrant GRANT = new PuschGrant(70, 0, RBS, 28, 0, true, 0);

    private final List<SimulatedSubframe<byte[]>> frame;
    private final Demodulator demodulator;
    private final AntennaGrids grids;
    private final CellDecoder decoder;
    private final BlockDecoder blocks;
    private long tti;

    public FullPusch() {
        var ue = new UeConfig(GRANT.rnti(), 1, null, null, null, new PuschUeConfig(BetaOffsets.DEFAULT, null, 5));
        CellConfig cell = CellConfig.of(
                        Carrier.of(408, RBS, CyclicPrefix.NORMAL),
                        Downlink.of(2, RBS),
                        new PucchConfig(2, 0, 0, 0),
                        null,
                        List.of(ue))
                .withSharedChannels(new PuschConfig(true, 0, 1, PuschConfig.HoppingMode.INTER_SUBFRAME, 0), null);
        var source = new SampledCell(
                cell,
                new Scenario().seed(1).antennas(ANTENNAS).channel(Channel.AWGN).snrDb(22));
        frame = IntStream.range(0, Carrier.SUBFRAMES_PER_FRAME)
                .mapToObj(subframe -> source.next(plan(subframe)))
                .toList();
        demodulator = new Demodulator(source.numerology());
        grids = AntennaGrids.of(Stream.generate(() -> new Grid(new Occasions(cell).region(plan(0))))
                .limit(ANTENNAS)
                .toList());
        decoder = new CellDecoder(cell);
        blocks = new BlockDecoder(cell.frame());
    }

    /** Receives a subframe, and throws if its block is not the one that was sent. */
    @Override
    public void run() {
        SubframePlan plan = plan(tti++);
        SimulatedSubframe<byte[]> sent = frame.get(Carrier.subframeOf(plan.tti()));
        for (int antenna = 0; antenna < ANTENNAS; antenna++) {
            demodulator.demodulate(sent.antennas().get(antenna), 0, Digitiser.FORMAT, grids.grid(antenna));
        }
        PuschResult result = blocks.decode(plan, decoder.receive(plan, grids).data())
                .results()
                .get(0);
        if (result.block() == null || !result.block().equals(sent.pusch().get(0).block())) {
            throw new IllegalStateException("the block of TTI " + plan.tti() + " is not the one that was sent");
        }
    }

    private static SubframePlan plan(long tti) {
        return new SubframePlan(tti, List.of(), List.of(), List.of(GRANT));
    }
}
