package io.cazac.phy.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EqualiserKernelsTest {
    private static final int PERIOD = 72;

    @ParameterizedTest
    @ValueSource(ints = {16, 72, 304})
    void theTwinsAgreeToTheBit(int width) {
        assertThat(run(VectorEqualiserKernels.create(), width)).isDeepEqualTo(run(new ScalarEqualiserKernels(), width));
    }

    private static float[][] run(EqualiserKernels kernels, int width) {
        Random random = new Random(width);
        float[] sums = new float[3 * width];
        kernels.match(draw(random, 4 * width, 1), 0.7f, -0.4f, draw(random, 2 * width, 1), sums, width);
        kernels.match(draw(random, 4 * width, 1), 0.2f, 1.1f, draw(random, 2 * width, 1), sums, width);
        float total = kernels.divide(sums, 1.3f, width);
        float[] re = draw(random, width, 1);
        float[] im = draw(random, width, 1);
        kernels.multiply(re, im, width, draw(random, PERIOD, 1), draw(random, PERIOD, 1), PERIOD);
        float[] low = new float[width];
        float[] high = new float[width];
        kernels.demap(re, im, width, 0.6f, 0.3f, draw(random, PERIOD, 100), PERIOD, low, high);
        return new float[][] {sums, {total}, re, im, low, high};
    }

    private static float[] draw(Random random, int count, double deviation) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian(0, deviation);
        }
        return values;
    }
}
