package io.cazac.phy.pucch;

import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.internal.simd.SlotKernels;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Receives a cell's control channels, of any layout, from 1 to 8 antennas. It needs no noise level and no scale.
 *
 * <p>For each subframe: {@link #begin}, {@link #expect} everything that any UE may have sent, {@link #receive}, and {@link
 * #learn} from each detection that is believed. It allocates nothing once it has seen its busiest subframe. One thread at a time
 * may use an instance.
 */
public final class PucchReceiver {
    /** The size of what {@link #writeTo} writes. */
    public static final int BYTES = NoiseFloor.BYTES + CellDelay.BYTES;

    private final Carrier carrier;
    private final NoiseFloor floor = new NoiseFloor();
    private final CellDelay cellDelay = new CellDelay();
    private final MessageSearch search = new MessageSearch();
    private final SlotKernels kernels = SlotKernels.best();
    private final FormatCache<SymbolCombiner> combiners = new FormatCache<>(SymbolCombiner::new);
    private final DopplerRows dopplerRows;
    private final RbSignal signal;
    private final RbReceiver rbReceiver;
    private final Candidates[] byRb;
    private final List<Candidate> pool = new ArrayList<>();
    private int expected;
    private long tti;

    public PucchReceiver(Carrier carrier) {
        this.carrier = carrier;
        dopplerRows = new DopplerRows(carrier.prefix().symbolsPerSlot());
        signal = new RbSignal(carrier, kernels);
        rbReceiver = new RbReceiver(signal, floor, search, kernels);
        byRb = new Candidates[carrier.bandwidthRbs()];
        for (int rbIndex = 0; rbIndex < byRb.length; rbIndex++) {
            byRb[rbIndex] = new Candidates();
        }
    }

    /** Starts a subframe. The detections of the one before are void from here. */
    public void begin(long subframeTti) {
        for (Candidates candidates : byRb) {
            candidates.clear();
        }
        tti = subframeTti;
        expected = 0;
    }

    /** Adds a transmission to look for, and returns where its answer will be. */
    public PucchDetection expect(PucchFormat format, UeTrack track, DetectionThreshold threshold) {
        int rbIndex = Ranges.check("the PUCCH's RB index", format.channel().rbIndex(), 0, byRb.length - 1);
        int symbols = carrier.prefix().symbolsPerSlot();
        Ranges.check("the layout's number of symbols", format.channel().layout().symbolCount(), symbols, symbols);
        SymbolCombiner even = combiners.of(format, 0);
        SymbolCombiner odd = combiners.of(format, 1);
        if (expected == pool.size()) {
            pool.add(new Candidate(
                    new CandidateSlot(kernels, dopplerRows, even),
                    new CandidateSlot(kernels, dopplerRows, odd),
                    format,
                    track,
                    threshold));
        }
        Candidate candidate = pool.get(expected++);
        int scrambling = Waveform.scrambling(format, carrier.cellId(), tti);
        candidate.slots[0].begin(even, format.channel().even(), scrambling);
        candidate.slots[1].begin(odd, format.channel().odd(), scrambling);
        candidate.begin(format, track, threshold);
        byRb[rbIndex].add(candidate);
        return candidate;
    }

    /** Answers everything that is expected, from the grids of antennas 0 to n - 1. */
    public void receive(List<Grid> antennas) {
        Ranges.check("the number of antennas", antennas.size(), 1, Carrier.MAX_ANTENNAS);
        for (int id = 0; id < antennas.size(); id++) {
            signal.antennaIds[id] = id;
        }
        detect(antennas);
    }

    /** Answers everything that is expected, from the antennas that have samples. The others keep their noise floors. */
    public void receive(AntennaGrids antennas) {
        Ranges.check("the number of antennas", antennas.size(), 1, Carrier.MAX_ANTENNAS);
        for (int position = 0; position < antennas.size(); position++) {
            signal.antennaIds[position] =
                    Ranges.check("the antenna id", antennas.id(position), 0, Carrier.MAX_ANTENNAS - 1);
        }
        detect(antennas.grids());
    }

    private void detect(List<Grid> antennas) {
        if (expected > 0 && cellDelay.searchesAt(tti)) {
            for (Candidates candidates : byRb) {
                if (candidates.size() > 0) {
                    signal.load(candidates, tti, antennas);
                    cellDelay.add(candidates, signal);
                }
            }
            cellDelay.decide();
        }
        for (int i = 0; i < expected; i++) {
            pool.get(i).track.predict(tti, cellDelay, pool.get(i).model);
        }
        for (Candidates candidates : byRb) {
            if (candidates.size() > 0) {
                signal.load(candidates, tti, antennas);
                rbReceiver.receive(candidates);
            }
        }
    }

    /** Updates the track of a detection's UE, unless the detection leaves a doubt. */
    public void learn(PucchDetection detection) {
        Candidate candidate = (Candidate) detection;
        if (candidate.clear()) {
            candidate.track.learn(tti, cellDelay, candidate.seen, candidate.dopplerSearched);
            cellDelay.heardClearly();
        }
    }

    /**
     * Writes the log-likelihood ratio of each bit of a detected message, the report's first: positive for a 1. It goes by the noise
     * as measured after the decision, so at a near tie a sign may differ from the decided bit.
     */
    public void softBits(PucchDetection detection, float[] ratios) {
        Candidate candidate = (Candidate) detection;
        search.decide(candidate);
        int bits = candidate.messageBits();
        for (int bit = 0; bit < bits; bit++) {
            ratios[bit] = search.softBit(1 << (bits - 1 - bit));
        }
    }

    /** Returns the delay at which to look for a UE: its own or, until it has been heard, the cell's. */
    public float expectedDelayUs(UeTrack track) {
        return track.known() ? track.delayUs() : cellDelay.delayUs();
    }

    /** Returns an antenna's noise power for a resource element, in the grid's units, or 0 while it is unknown. */
    public double noisePower(int antennaId) {
        return floor.power(antennaId);
    }

    /** Writes what it has learnt of the cell, so that a successor decides alike. The UEs' tracks are the caller's to keep. */
    public void writeTo(ByteBuffer out) {
        floor.writeTo(out);
        cellDelay.writeTo(out);
    }

    /** Takes over what {@link #writeTo} wrote. */
    public void readFrom(ByteBuffer in) {
        floor.readFrom(in);
        cellDelay.readFrom(in);
    }
}
