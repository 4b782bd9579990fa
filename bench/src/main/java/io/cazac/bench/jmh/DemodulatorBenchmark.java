package io.cazac.bench.jmh;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.RbSet;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.phy.scfdma.SampleFormat;
import org.openjdk.jmh.annotations.Benchmark;

/** One antenna's 20 MHz subframe: five RBs at each edge from each sample format, then more of the grid from 16 bits. */
public class DemodulatorBenchmark extends Twins {
    private static final Numerology NUMEROLOGY = new Numerology(2048, CyclicPrefix.NORMAL);

    private final Grid edges = new Grid(new GridRegion(100, CyclicPrefix.NORMAL, 5, false));
    private final Grid sounded = new Grid(new GridRegion(100, CyclicPrefix.NORMAL, 5, true));
    private final Grid halfBand = new Grid(edges.region().with(RbSet.range(20, 40)));
    private final Grid whole = new Grid(GridRegion.full(100, CyclicPrefix.NORMAL));
    private final byte[] bytes = samples(SampleFormat.INT8);
    private final byte[] shorts = samples(SampleFormat.INT16);
    private final byte[] floats = samples(SampleFormat.FLOAT32);
    private Demodulator demodulator;

    @Override
    void prepare() {
        demodulator = new Demodulator(NUMEROLOGY);
    }

    @Benchmark
    public void int8() {
        demodulator.demodulate(bytes, 0, SampleFormat.INT8, edges);
    }

    @Benchmark
    public void int16() {
        demodulator.demodulate(shorts, 0, SampleFormat.INT16, edges);
    }

    @Benchmark
    public void float32() {
        demodulator.demodulate(floats, 0, SampleFormat.FLOAT32, edges);
    }

    @Benchmark
    public void int16WithSrs() {
        demodulator.demodulate(shorts, 0, SampleFormat.INT16, sounded);
    }

    @Benchmark
    public void int16HalfBand() {
        demodulator.demodulate(shorts, 0, SampleFormat.INT16, halfBand);
    }

    @Benchmark
    public void int16WholeGrid() {
        demodulator.demodulate(shorts, 0, SampleFormat.INT16, whole);
    }

    private static byte[] samples(SampleFormat format) {
        float[] values = noise(2 * NUMEROLOGY.samplesPerSubframe());
        byte[] samples = new byte[NUMEROLOGY.samplesPerSubframe() * format.bytesPerSample()];
        for (int n = 0; n < NUMEROLOGY.samplesPerSubframe(); n++) {
            format.put(samples, n * format.bytesPerSample(), values[2 * n], values[2 * n + 1]);
        }
        return samples;
    }
}
