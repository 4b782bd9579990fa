package io.cazac.receiver.internal.sync;

import io.cazac.capture.StreamInfo.Mark;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.occasion.Transmission;
import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.PucchTransmitter;
import io.cazac.phy.scfdma.Modulator;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.phy.srs.SrsResource;
import io.cazac.phy.srs.SrsTransmitter;
import io.cazac.receiver.internal.sync.KnownCapture.Sent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded traffic of a cell's UEs, as two antennas hear it. Each UE has its own delay, frequency error and phases. */
final class CellTransmitter {
    private static final int ANTENNAS = 2;
    private static final int ASSIGNMENTS = 3;
    private static final int CCES = 6;

    /** The deviation of I and of Q that leaves a resource element an SNR of 10 dB. */
    private static final double NOISE = Math.sqrt(0.1 / 2);

    private final Random random = new Random(1);
    private final Map<Integer, Link> links = new HashMap<>();
    private final List<Sent> sent = new ArrayList<>();
    private final List<String> schedule = new ArrayList<>(List.of("tti,rnti,cce,codewords,harq_process"));
    private final CellConfig cell;
    private final CollisionRules rules;
    private final GridRegion region;
    private final PucchTransmitter pucch;
    private final SrsTransmitter srs;

    private CellTransmitter(CellConfig cell) {
        this.cell = cell;
        rules = new CollisionRules(cell);
        region = GridRegion.full(cell.carrier().bandwidthRbs(), cell.carrier().prefix());
        pucch = new PucchTransmitter(cell.carrier());
        srs = new SrsTransmitter(cell.carrier());
        for (UeConfig ue : cell.ues()) {
            double[] phases = random.doubles(ANTENNAS, 0, 2 * Math.PI).toArray();
            // The delays spread evenly over 1 us, so that their mean is on the boundary.
            double delayUs = (links.size() + 0.5) / cell.ues().size() - 0.5;
            links.put(ue.rnti(), new Link(delayUs, 200 * (random.nextDouble() - 0.5), phases));
        }
    }

    static KnownCapture record(CellConfig cell, long firstTti, int subframes) {
        var transmitter = new CellTransmitter(cell);
        Take take = transmitter.samples(firstTti, subframes);
        try {
            Path schedule = Files.write(Files.createTempFile("schedule", ".csv"), transmitter.schedule);
            schedule.toFile().deleteOnExit();
            return new KnownCapture(cell, take, schedule, List.copyOf(transmitter.sent));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Take samples(long firstTti, int subframes) {
        var numerology = Numerology.forBandwidth(region.bandwidthRbs(), region.prefix());
        var modulator = new Modulator(numerology);
        var occasions = new Occasions(cell);
        int length = numerology.samplesPerSubframe();
        float[] re = new float[length];
        float[] im = new float[length];
        float[][] values = new float[ANTENNAS][2 * subframes * length];
        for (int subframe = 0; subframe < subframes; subframe++) {
            List<Grid> antennas =
                    IntStream.range(0, ANTENNAS).mapToObj(i -> new Grid(region)).toList();
            for (UeOccasion occasion : occasions.at(plan(firstTti + subframe))) {
                links.get(occasion.rnti()).add(transmit(occasion), occasion.tti(), antennas);
            }
            for (int antenna = 0; antenna < ANTENNAS; antenna++) {
                modulator.modulate(antennas.get(antenna), re, im, 0);
                for (int n = 0; n < length; n++) {
                    int at = 2 * (subframe * length + n);
                    values[antenna][at] = (float) (re[n] + NOISE * random.nextGaussian());
                    values[antenna][at + 1] = (float) (im[n] + NOISE * random.nextGaussian());
                }
            }
        }
        return new Take(values, numerology.sampleRateHz(), new Mark(0, firstTti));
    }

    private SubframePlan plan(long tti) {
        List<UeConfig> ues = new ArrayList<>(cell.ues());
        List<Integer> cces = new ArrayList<>(IntStream.range(0, CCES).boxed().toList());
        Collections.shuffle(ues, random);
        Collections.shuffle(cces, random);
        long sentTti = tti - Assignment.FEEDBACK_DELAY;
        int process = (int) (sentTti % Assignment.HARQ_PROCESSES);
        List<Assignment> assignments = new ArrayList<>();
        for (int i = 0; i < ASSIGNMENTS; i++) {
            assignments.add(new Assignment(sentTti, ues.get(i).rnti(), cces.get(i), 1, process));
            schedule.add(sentTti + "," + ues.get(i).rnti() + "," + cces.get(i) + ",1," + process);
        }
        return new SubframePlan(tti, assignments, List.of());
    }

    /** A UE misses one assignment in ten, and uses one SR occasion in five. */
    private Grid transmit(UeOccasion occasion) {
        Transmission chosen = rules.resolve(occasion, random.nextInt(10) > 0, random.nextInt(5) == 0);
        int ack = random.nextInt(1 << chosen.ackBits());
        int cqi = chosen.resource() == Resource.REPORT ? random.nextInt(16) : 0;
        var grid = new Grid(region);
        if (chosen.resource() != Resource.NONE) {
            pucch.transmit(rules.format(occasion, chosen, 1), cqi, ack, occasion.tti(), grid);
        }
        if (chosen.ackBits() > 0) {
            note(occasion, "ack", ack == 1 ? "A" : "N");
        }
        if (chosen.resource() == Resource.SR) {
            note(occasion, "sr", "1");
        } else if (chosen.resource() == Resource.REPORT) {
            note(occasion, "cqi", Integer.toString(cqi));
        }
        SrsResource sounding = occasion.srs();
        if (sounding != null && chosen.sounds()) {
            srs.transmit(sounding, occasion.tti(), grid);
            note(occasion, "srs", sounding.firstRb() + "+" + sounding.rbCount());
        }
        return grid;
    }

    private void note(UeOccasion occasion, String kind, String value) {
        sent.add(new Sent(occasion.tti(), occasion.rnti(), kind, value, links.get(occasion.rnti()).delayUs));
    }

    /** One path from a UE to each antenna. */
    private record Link(double delayUs, double frequencyHz, double[] phases) {
        void add(Grid from, long tti, List<Grid> antennas) {
            int symbols = from.region().prefix().symbolsPerSubframe();
            int subcarriers = 12 * from.region().bandwidthRbs();
            for (int symbol = 0; symbol < symbols; symbol++) {
                double seconds = (tti + (double) symbol / symbols) / 1000;
                for (int k = 0; k < subcarriers; k++) {
                    int at = from.region().offset(symbol, k / 12) + k % 12;
                    float re = from.re()[at];
                    float im = from.im()[at];
                    double hz = (k - subcarriers / 2.0 + 0.5) * Numerology.SUBCARRIER_SPACING_HZ;
                    for (int antenna = 0; antenna < ANTENNAS && (re != 0 || im != 0); antenna++) {
                        double angle = phases[antenna] + 2 * Math.PI * (frequencyHz * seconds - hz * delayUs / 1e6);
                        double cos = StrictMath.cos(angle);
                        double sin = StrictMath.sin(angle);
                        antennas.get(antenna).re()[at] += (float) (re * cos - im * sin);
                        antennas.get(antenna).im()[at] += (float) (re * sin + im * cos);
                    }
                }
            }
        }
    }
}
