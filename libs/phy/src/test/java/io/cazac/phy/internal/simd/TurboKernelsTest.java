package io.cazac.phy.internal.simd;

import static io.cazac.phy.internal.simd.TurboKernels.LANES;
import static io.cazac.phy.internal.simd.TurboKernels.MAX_CHANNEL;
import static io.cazac.phy.internal.simd.TurboKernels.MAX_EXTRINSIC;
import static io.cazac.phy.internal.simd.TurboKernels.METRICS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scalar twin sums in 32 bits, so agreement at the largest values also shows that 16 bits do not overflow. */
class TurboKernelsTest {
    enum Values {
        SMALL,
        LARGEST_OF_EITHER_SIGN,
        MOST_NEGATIVE,
        MOST_POSITIVE
    }

    @ParameterizedTest
    @CsvSource({
        "40, 1, SMALL",
        "65, 8, SMALL",
        "364, 16, SMALL",
        "384, 16, LARGEST_OF_EITHER_SIGN",
        "384, 16, MOST_NEGATIVE",
        "384, 16, MOST_POSITIVE"
    })
    void theTwinsAgreeToTheBit(int rows, int lanes, Values values) {
        assertThat(run(VectorTurboKernels.create(), rows, lanes, values))
                .isEqualTo(run(new ScalarTurboKernels(), rows, lanes, values));
    }

    private static List<Integer> run(TurboKernels kernels, int rows, int lanes, Values values) {
        Random random = new Random(rows);
        short[] input = draw(rows, values, MAX_CHANNEL + MAX_EXTRINSIC, random);
        short[] channel = draw(rows + 1, values, MAX_CHANNEL, random);
        short[] terms = fill(rows, random::nextInt);
        RowPermutation permutation = new RowPermutation(rows);
        for (int to = 0; to < rows * LANES; to++) {
            permutation.set(to, random.nextInt(rows) * LANES + random.nextInt(lanes));
        }
        short[] alphas = new short[(rows + 1) * METRICS];
        Arrays.fill(alphas, 0, METRICS, TurboKernels.IMPOSSIBLE);
        short[] beta = new short[METRICS];
        short[] posterior = new short[rows * LANES];
        short[] extrinsic = new short[rows * LANES];
        short[] permuted = new short[rows * LANES];
        short[] words = new short[rows * LANES];

        List<Integer> results = new ArrayList<>();
        kernels.forward(input, channel, LANES, alphas, rows, lanes);
        kernels.backward(input, channel, LANES, alphas, beta, posterior, 7, rows, lanes);
        kernels.backward(input, channel, LANES, alphas, beta, posterior, 0, 7, lanes);
        results.add(kernels.extrinsic(posterior, input, channel, extrinsic, rows, lanes));
        results.add((int) kernels.checksum(posterior, terms, rows, lanes));
        kernels.permute(extrinsic, permutation, permuted, lanes);
        kernels.decide(posterior, words, rows, lanes);
        for (short[] array : List.of(alphas, beta, posterior, extrinsic, permuted, words)) {
            for (int i = 0; i < array.length; i++) {
                if (i % LANES < lanes) {
                    results.add((int) array[i]);
                }
            }
        }
        return results;
    }

    private static short[] draw(int rows, Values values, int largest, Random random) {
        return fill(rows, () -> switch (values) {
            case SMALL -> random.nextInt(41) - 20;
            case LARGEST_OF_EITHER_SIGN -> random.nextBoolean() ? largest : -largest;
            case MOST_NEGATIVE -> -largest;
            case MOST_POSITIVE -> largest;
        });
    }

    private static short[] fill(int rows, IntSupplier source) {
        short[] values = new short[rows * LANES];
        for (int i = 0; i < values.length; i++) {
            values[i] = (short) source.getAsInt();
        }
        return values;
    }
}
