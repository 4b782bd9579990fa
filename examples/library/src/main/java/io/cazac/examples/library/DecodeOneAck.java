package io.cazac.examples.library;

import io.cazac.capture.AntennaFrame;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchTransmitter;
import io.cazac.phy.scfdma.Modulator;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.phy.scfdma.SampleFormat;
import io.cazac.receiver.Receiver;
import java.util.List;
import java.util.Random;

/** Decodes one subframe of samples. Two UEs owe feedback: one answers, and the other has missed its assignment. */
public final class DecodeOneAck {
    private static final Carrier CARRIER = Carrier.of(150, 25, CyclicPrefix.NORMAL);
    private static final Numerology NUMEROLOGY = Numerology.forBandwidth(25, CyclicPrefix.NORMAL);
    private static final CellConfig CELL =
            CellConfig.of(CARRIER, Downlink.of(2, 25), new PucchConfig(2, 1, 0, 3), null, List.of());
    private static final SampleFormat FORMAT = SampleFormat.FLOAT32;

    private DecodeOneAck() {}

    public static void main(String[] arguments) {
        for (Uci uci : run().results()) {
            System.out.println("RNTI " + uci.rnti() + ": " + uci.value().text());
        }
    }

    static SubframeUci run() {
        Assignment answered = new Assignment(0, /* rnti= */ 70, /* cce= */ 0, /* codewords= */ 2, 0);
        Assignment missed = new Assignment(0, /* rnti= */ 71, /* cce= */ 4, /* codewords= */ 1, 0);
        SubframePlan plan = new SubframePlan(CELL.frame().ackTti(0), List.of(answered, missed), List.of());
        AntennaFrame antenna = new AntennaFrame.Samples(NUMEROLOGY, FORMAT, transmit(answered, 0b10));

        // For a stream, keep the receiver: it learns each UE's delay and Doppler shift as it goes.
        Receiver receiver = new Receiver(CELL);
        return receiver.receive(plan, List.of(antenna)).uci();
    }

    /** Stands in for a radio: a UE's feedback, in noise. */
    private static byte[] transmit(Assignment assignment, int ackBits) {
        PucchChannel channel = CELL.resources().ack(CELL.ackResource(assignment.cce()));
        PucchFormat format = new PucchFormat(channel, assignment.rnti(), 0, assignment.codewords(), false);
        Grid grid = new Grid(GridRegion.full(CARRIER.bandwidthRbs(), CARRIER.prefix()));
        new PucchTransmitter(CARRIER).transmit(format, 0, ackBits, CELL.frame().ackTti(assignment.tti()), grid);
        Random noise = new Random(1);
        for (int i = 0; i < grid.region().size(); i++) {
            grid.re()[i] += (float) (0.5 * noise.nextGaussian());
            grid.im()[i] += (float) (0.5 * noise.nextGaussian());
        }

        int count = NUMEROLOGY.samplesPerSubframe();
        float[] re = new float[count];
        float[] im = new float[count];
        new Modulator(NUMEROLOGY).modulate(grid, re, im, 0);
        byte[] samples = new byte[count * FORMAT.bytesPerSample()];
        for (int i = 0; i < count; i++) {
            FORMAT.put(samples, i * FORMAT.bytesPerSample(), re[i], im[i]);
        }
        return samples;
    }
}
