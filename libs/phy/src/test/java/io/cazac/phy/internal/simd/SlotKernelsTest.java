package io.cazac.phy.internal.simd;

import static io.cazac.phy.internal.simd.SlotKernels.BLOCK;
import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SlotKernelsTest {
    /** One call that reads {@code a} and {@code b}, and changes {@code out}. */
    private interface Call {
        void on(SlotKernels kernels, float[] a, float[] b, float[] out);
    }

    private final Random random = new Random(1);

    static Stream<Named<Call>> calls() {
        return Stream.of(
                named("fold", (kernels, a, b, out) -> kernels.fold(a, b, 0.3f, out, BLOCK)),
                named("filter", (kernels, a, b, out) -> kernels.filter(a, b, BLOCK, out, WIDTH)),
                named("filterThrice", (kernels, a, b, out) -> kernels.filterThrice(a, 5, 16, b, BLOCK, out, WIDTH)),
                named("subtract", (kernels, a, b, out) -> kernels.subtract(a, 12, b, WIDTH, out, BLOCK)),
                named("subtractThrice", (kernels, a, b, out) -> kernels.subtractThrice(a, b, out, BLOCK)),
                named("multiplyConjugate", (kernels, a, b, out) -> kernels.multiplyConjugate(a, out, 0, 5, out, 0)),
                named("scale", (kernels, a, b, out) -> kernels.scale(a, b[0], b[1], out, WIDTH)),
                named("energy", (kernels, a, b, out) -> out[0] = kernels.energy(a, WIDTH, 12)));
    }

    @ParameterizedTest
    @MethodSource("calls")
    void theTwinsAgreeToTheBit(Call call) {
        float[] a = noise();
        float[] b = noise();
        float[] before = noise();
        float[] scalar = before.clone();
        float[] vector = before.clone();

        call.on(new ScalarSlotKernels(), a, b, scalar);
        call.on(VectorSlotKernels.create(), a, b, vector);

        assertThat(vector).isEqualTo(scalar).isNotEqualTo(before);
    }

    private float[] noise() {
        float[] values = new float[3 * BLOCK];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
