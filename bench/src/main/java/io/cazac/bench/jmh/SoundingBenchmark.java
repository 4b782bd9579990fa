package io.cazac.bench.jmh;

import io.cazac.phy.internal.simd.RowKernels;
import org.openjdk.jmh.annotations.Benchmark;

/** The kernels of the SRS receiver's search for paths. */
public class SoundingBenchmark extends Twins {
    private static final int WIDTH = 4 * RowKernels.TILE;
    private static final int IN_ROWS = 48;
    private static final int OUT_ROWS = 4;

    private final float[] weights = noise(OUT_ROWS * IN_ROWS);
    private final float[] in = noise(IN_ROWS * WIDTH);
    private final float[] out = noise(OUT_ROWS * WIDTH);
    private final float[] direction = noise(WIDTH);
    private final float[] energy = noise(WIDTH);
    private RowKernels kernels;

    @Override
    void prepare() {
        kernels = RowKernels.best();
    }

    @Benchmark
    public void multiply() {
        kernels.multiply(weights, in, IN_ROWS, out, 0, OUT_ROWS, WIDTH);
    }

    @Benchmark
    public void deflate() {
        kernels.deflate(out, OUT_ROWS, weights, direction, weights, energy, WIDTH);
    }

    @Benchmark
    public int peak() {
        return kernels.peak(energy, direction, in, 0.1f, WIDTH);
    }

    @Benchmark
    public void addSquares() {
        kernels.addSquares(direction, 1, energy, WIDTH);
    }
}
