package io.cazac.phy.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowKernelsTest {
    private static final int ROWS = 5;

    @ParameterizedTest
    @ValueSource(ints = {32, 96, 288})
    void theTwinsAgreeToTheBit(int width) {
        assertThat(run(VectorRowKernels.create(), width)).isDeepEqualTo(run(new ScalarRowKernels(), width));
    }

    @Test
    void thePeakIsTheFirstOfEqualsAndNeverOfTooSmallANorm() {
        float[] energy = new float[32];
        float[] ones = new float[32];
        Arrays.fill(ones, 1);
        float[] norms = ones.clone();
        for (RowKernels kernels : List.of(VectorRowKernels.create(), new ScalarRowKernels())) {
            Arrays.fill(energy, 0);
            assertThat(kernels.peak(energy, ones, norms, 0.01f, 32)).isEqualTo(-1);
            energy[17] = energy[7] = energy[3] = 2;
            norms[3] = 0;
            assertThat(kernels.peak(energy, ones, norms, 0.01f, 32)).isEqualTo(7);
        }
    }

    private static float[][] run(RowKernels kernels, int width) {
        Random random = new Random(width);
        float[] rows = new float[ROWS * width];
        float[] energy = new float[width];
        float[] norms = draw(random, width);
        kernels.multiply(draw(random, 7 * ROWS), draw(random, 7 * width), 7, rows, 0, ROWS, width);
        kernels.deflate(rows, ROWS, draw(random, ROWS), draw(random, width), draw(random, ROWS), energy, width);
        kernels.addSquares(draw(random, width), -1, norms, width);
        return new float[][] {rows, energy, norms, {kernels.peak(energy, draw(random, width), norms, 0.01f, width)}};
    }

    private static float[] draw(Random random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }
}
