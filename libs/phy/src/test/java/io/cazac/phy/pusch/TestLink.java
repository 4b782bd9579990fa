package io.cazac.phy.pusch;

import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.coding.TransportBlockDecoder;
import io.cazac.phy.coding.TransportBlockSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** One UE and a base station, joined by paths of equal power with a new phase in each subframe, and by noise of power 1. */
final class TestLink {
    final Carrier carrier;
    final Grid sent;
    final Random random = new Random(1);
    final PuschReceiver receiver;
    PuschTrack track = new PuschTrack();
    double snrDb = 30;
    double frequencyHz;
    double[] delaysUs = {0};

    /** What each antenna's signal and noise are multiplied by. */
    double[] gains = {1, 1};

    byte[] block = {};
    byte[] report = {};
    long tti;

    private final PuschTransmitter transmitter;
    private final TransportBlockDecoder decoder = new TransportBlockDecoder();

    TestLink(Carrier carrier) {
        this.carrier = carrier;
        sent = new Grid(GridRegion.full(carrier.bandwidthRbs(), carrier.prefix()));
        transmitter = new PuschTransmitter(carrier, PuschConfig.DEFAULT);
        receiver = new PuschReceiver(carrier, PuschConfig.DEFAULT);
    }

    PuschFormat format(PuschRbs rbs, boolean shortened, int modulationBits, int tbsIndex, int ackIndex) {
        int blockBits = tbsIndex < 0 ? 0 : TransportBlockSize.bits(tbsIndex, rbs.rbCount());
        int symbols = PuschFormat.symbols(carrier.prefix(), rbs.rbCount(), shortened);
        return new PuschFormat(
                70, rbs, 0, shortened, modulationBits, blockBits, symbols, new BetaOffsets(ackIndex, 5, 2));
    }

    /** Puts a random block and report into {@link #sent}. */
    void send(PuschFormat format, ControlSizes sizes, int ack, int ri) {
        block = new byte[format.blockBits() / 8];
        random.nextBytes(block);
        report = new byte[sizes.reportBits()];
        for (int i = 0; i < report.length; i++) {
            report[i] = (byte) random.nextInt(2);
        }
        transmitter.transmit(format, sizes, ack, ri, report, block, 0, tti, sent);
    }

    PuschReception receive(PuschFormat format) {
        AntennaGrids grids = propagate();
        PuschReception reception = receiver.receive(format, tti, grids, track);
        tti += 7;
        return reception;
    }

    boolean delivers(PuschFormat format, byte[] softBits) {
        return Arrays.equals(decoder.decode(format.blockBits(), softBits, 0, format.modulationBits()), block);
    }

    /** Returns what the antennas get of {@link #sent}, and clears that. */
    AntennaGrids propagate() {
        List<Grid> grids = new ArrayList<>();
        for (double gain : gains) {
            var grid = new Grid(sent.region());
            for (double delayUs : delaysUs) {
                addPath(grid, delayUs, random.nextDouble());
            }
            for (int i = 0; i < grid.re().length; i++) {
                grid.re()[i] = (float) (gain * (grid.re()[i] + random.nextGaussian(0, Math.sqrt(0.5))));
                grid.im()[i] = (float) (gain * (grid.im()[i] + random.nextGaussian(0, Math.sqrt(0.5))));
            }
            grids.add(grid);
        }
        sent.clear();
        return AntennaGrids.of(grids);
    }

    private void addPath(Grid grid, double delayUs, double turns) {
        double amplitude = Math.sqrt(Math.pow(10, snrDb / 10) / delaysUs.length);
        int width = Carrier.SUBCARRIERS_PER_RB * carrier.bandwidthRbs();
        for (int i = 0; i < grid.re().length; i++) {
            if (sent.re()[i] != 0 || sent.im()[i] != 0) {
                int symbol = i / width;
                double seconds = 0.001 * symbol / carrier.prefix().symbolsPerSubframe();
                double angle = 2 * Math.PI * (turns + frequencyHz * seconds - 0.015 * delayUs * (i % width));
                double cos = amplitude * Math.cos(angle);
                double sin = amplitude * Math.sin(angle);
                grid.re()[i] += (float) (sent.re()[i] * cos - sent.im()[i] * sin);
                grid.im()[i] += (float) (sent.re()[i] * sin + sent.im()[i] * cos);
            }
        }
    }
}
