package io.cazac.bench;

import io.cazac.capture.AntennaFrame;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.occasion.Occasions;
import io.cazac.phy.Grid;
import io.cazac.phy.scfdma.Demodulator;
import java.util.List;
import java.util.stream.Stream;

/** One cell's demodulator and decoder. Each call takes the next subframe of a workload, round and round. */
final class Receiver {
    private final Subframes workload;
    private final Demodulator demodulator;
    private final CellDecoder decoder;
    private final List<List<Grid>> grids;
    private int next;

    Receiver(Subframes workload) {
        var occasions = new Occasions(workload.cell());
        this.workload = workload;
        this.demodulator = new Demodulator(workload.samples(0, 0).numerology());
        this.decoder = new CellDecoder(workload.cell());
        this.grids = workload.all().stream()
                .map(subframe -> Stream.generate(() -> new Grid(occasions.region(subframe.plan())))
                        .limit(workload.antennas())
                        .toList())
                .toList();
    }

    /** Demodulates the first antenna: its control region, and the whole SRS symbol where there is one. */
    void demodulate() {
        demodulate(advance(), 0);
    }

    /** Does the same with one subframe's samples each time, which stay in the core's cache as FFTW's do. */
    void demodulateCached() {
        AntennaFrame.Samples samples = workload.samples(0, 0);
        Grid grid = grids.get(advance()).get(0);
        demodulator.demodulate(samples.bytes(), 0, samples.format(), grid);
    }

    /** Demodulates every antenna, and decodes. */
    void receive() {
        int subframe = advance();
        for (int antenna = 0; antenna < workload.antennas(); antenna++) {
            demodulate(subframe, antenna);
        }
        decoder.decode(workload.all().get(subframe).plan(), grids.get(subframe));
    }

    private void demodulate(int subframe, int antenna) {
        AntennaFrame.Samples samples = workload.samples(subframe, antenna);
        demodulator.demodulate(
                samples.bytes(), 0, samples.format(), grids.get(subframe).get(antenna));
    }

    private int advance() {
        int current = next;
        next = (next + 1) % grids.size();
        return current;
    }
}
