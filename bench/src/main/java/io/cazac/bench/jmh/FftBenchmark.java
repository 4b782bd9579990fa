package io.cazac.bench.jmh;

import io.cazac.phy.internal.simd.HalfBinFft;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;

/** The two halves of one symbol's transform: the passes over all samples, and the finishing of the wanted bins. */
public class FftBenchmark extends Twins {
    private static final int BINS = 120;

    private final byte[] samples = new byte[4 * 2048];
    private final float[] re = new float[BINS];
    private final float[] im = new float[BINS];
    private HalfBinFft of2048;
    private HalfBinFft of1536;
    private HalfBinFft of1024;

    @Override
    void prepare() {
        new Random(1).nextBytes(samples);
        of2048 = new HalfBinFft(2048, 0);
        of1536 = new HalfBinFft(1536, 0);
        of1024 = new HalfBinFft(1024, 0);
        passes2048();
    }

    @Benchmark
    public void passes2048() {
        of2048.transformInt16(samples, 0);
    }

    /** Has a pass of radix 3. */
    @Benchmark
    public void passes1536() {
        of1536.transformInt16(samples, 0);
    }

    /** Has a pass of radix 2. */
    @Benchmark
    public void passes1024() {
        of1024.transformInt16(samples, 0);
    }

    @Benchmark
    public void finish120Bins() {
        of2048.read(-600, BINS, re, im, 0);
    }
}
