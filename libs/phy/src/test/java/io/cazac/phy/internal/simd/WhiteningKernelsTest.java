package io.cazac.phy.internal.simd;

import static io.cazac.phy.internal.simd.WhiteningKernels.BORDER;
import static io.cazac.phy.internal.simd.WhiteningKernels.LANES;
import static io.cazac.phy.internal.simd.WhiteningKernels.ORDER;
import static io.cazac.phy.internal.simd.WhiteningKernels.SIZE;
import static io.cazac.phy.internal.simd.WhiteningKernels.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WhiteningKernelsTest {
    private final float[] correlation = new float[2 * SIZE * LANES];
    private final float[] problem = new float[ORDER * ORDER * LANES];

    /** In each lane, three tones of up to 20 dB over the noise, and any basis. */
    @BeforeEach
    void poseProblems() {
        Random random = new Random(1);
        for (int lane = 0; lane < LANES; lane++) {
            for (int tone = 0; tone < 3; tone++) {
                double power = 100 * random.nextDouble();
                double radians = 2 * Math.PI * random.nextDouble();
                for (int lag = 0; lag < SIZE; lag++) {
                    correlation[lag * LANES + lane] += (float) (power * Math.cos(radians * lag));
                    correlation[(SIZE + lag) * LANES + lane] += (float) (power * Math.sin(radians * lag));
                }
            }
            for (int i = 0; i < BORDER * SIZE; i++) {
                problem[at(SIZE + i / SIZE, i % SIZE) + lane] = (float) random.nextGaussian();
            }
        }
    }

    @Test
    void theTwinsAgreeToTheBit() {
        float[] scalar = problem.clone();
        float[] vector = problem.clone();

        assertThat(solve(VectorWhiteningKernels.create(), vector))
                .isEqualTo(solve(new ScalarWhiteningKernels(), scalar));
        for (int row = 0; row < ORDER; row++) {
            for (int i = at(row, 0); i < at(row, row + 1); i++) {
                assertThat(vector[i]).isEqualTo(scalar[i]);
            }
        }
    }

    @Test
    void theFiltersWhitenAndGiveTheResponseInTheCorner() {
        WhiteningKernels kernels = WhiteningKernels.best();
        float[] factored = problem.clone();
        float[] filters = solve(kernels, factored);
        kernels.covariance(correlation, problem, LANES);

        for (int lane = 0; lane < LANES; lane++) {
            for (int f = 0; f < BORDER; f++) {
                for (int g = 0; g < BORDER; g++) {
                    double response = 0;
                    double covariance = 0;
                    for (int i = 0; i < SIZE; i++) {
                        double tap = filters[(f * SIZE + i) * LANES + lane];
                        response += tap * problem[at(SIZE + g, i) + lane];
                        for (int j = 0; j < SIZE; j++) {
                            double element = problem[at(Math.max(i, j), Math.min(i, j)) + lane];
                            covariance += tap * element * filters[(g * SIZE + j) * LANES + lane];
                        }
                    }
                    double corner = factored[at(SIZE + g, SIZE + f) + lane];
                    assertThat(covariance).isCloseTo(f == g ? 1 : 0, within(1e-3));
                    assertThat(response).isCloseTo(f == g ? 1 / corner : f < g ? corner : 0, within(1e-3));
                }
            }
        }
    }

    private float[] solve(WhiteningKernels kernels, float[] matrix) {
        float[] filters = new float[BORDER * SIZE * LANES];
        kernels.covariance(correlation, matrix, LANES);
        kernels.solve(matrix, filters, LANES);
        return filters;
    }
}
