package io.cazac.phy.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchDftTest {
    @ParameterizedTest
    @CsvSource({"12, 2", "24, 9", "36, 4", "60, 11", "96, 6", "300, 10", "972, 16", "1200, 12"})
    void theTwinsAgreeToTheBitAndWithJTransforms(int rows, int columns) {
        int count = rows * columns;
        float[][] input = draw(count);
        float[][] scalar = draw(count);
        float[][] vector = draw(count);
        new BatchDft(count, new ScalarDftKernels()).forward(scalar[0], scalar[1], rows, columns);
        new BatchDft(count, VectorDftKernels.create()).forward(vector[0], vector[1], rows, columns);

        assertThat(Arrays.copyOf(vector[0], count)).isEqualTo(Arrays.copyOf(scalar[0], count));
        assertThat(Arrays.copyOf(vector[1], count)).isEqualTo(Arrays.copyOf(scalar[1], count));
        double worst = 0;
        for (int column = 0; column < columns; column++) {
            double[] expected = new double[2 * rows];
            for (int i = 0; i < expected.length; i++) {
                expected[i] = input[i % 2][i / 2 * columns + column];
            }
            new DoubleFFT_1D(rows).complexForward(expected);
            for (int i = 0; i < expected.length; i++) {
                worst = Math.max(worst, Math.abs(expected[i] - scalar[i % 2][i / 2 * columns + column]));
            }
        }
        assertThat(worst).isLessThan(2e-6 * Math.sqrt(rows));
    }

    @Test
    void refusesOtherSizes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BatchDft(84).forward(new float[92], new float[92], 84, 1))
                .withMessageContaining("84");
    }

    private static float[][] draw(int count) {
        Random random = new Random(count);
        float[][] parts = new float[2][count + BatchDft.PADDING];
        for (int i = 0; i < 2 * count; i++) {
            parts[i % 2][i / 2] = (float) random.nextGaussian();
        }
        return parts;
    }
}
