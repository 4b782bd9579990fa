package io.cazac.bench.jmh;

import static io.cazac.phy.internal.simd.SlotKernels.BLOCK;
import static io.cazac.phy.internal.simd.SlotKernels.ROWS;
import static io.cazac.phy.internal.simd.WhiteningKernels.LANES;

import io.cazac.phy.internal.simd.SlotKernels;
import io.cazac.phy.internal.simd.WhiteningKernels;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;

/** The kernels of the PUCCH receiver, each on one antenna's RB in one slot. */
public class PucchBenchmark extends Twins {
    private final float[] block = noise(BLOCK);
    private final float[] sequence = noise(BLOCK);
    private final float[] taps = noise(3 * ROWS);
    private final float[] out = new float[BLOCK];
    private final float[] correlation = new float[2 * ROWS * LANES];
    private final float[] bordered = noise(WhiteningKernels.ORDER * WhiteningKernels.ROW);
    private final float[] matrix = new float[bordered.length];
    private final float[] filters = new float[3 * ROWS * LANES];
    private SlotKernels slots;
    private WhiteningKernels whitening;

    @Override
    void prepare() {
        slots = SlotKernels.best();
        whitening = WhiteningKernels.best();
        Arrays.fill(correlation, 0, ROWS * LANES, 2);
    }

    @Benchmark
    public void fold() {
        slots.fold(block, sequence, 1, out, 0);
    }

    @Benchmark
    public void filter() {
        slots.filter(taps, block, 0, out, 0);
    }

    @Benchmark
    public void filterThrice() {
        slots.filterThrice(taps, 0, 1, block, 0, out, 0);
    }

    @Benchmark
    public void subtractThrice() {
        slots.subtractThrice(taps, block, out, 0);
    }

    @Benchmark
    public void multiplyConjugate() {
        slots.multiplyConjugate(sequence, block, 0, ROWS, out, 0);
    }

    @Benchmark
    public float energy() {
        return slots.energy(block, 0, ROWS);
    }

    /** The factoring works in place, so each call starts from a copy. */
    @Benchmark
    public void whiten16() {
        System.arraycopy(bordered, 0, matrix, 0, matrix.length);
        whitening.covariance(correlation, matrix, LANES);
        whitening.solve(matrix, filters, LANES);
    }
}
