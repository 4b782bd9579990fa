package io.cazac.phy.scfdma;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.RbSet;
import io.cazac.phy.internal.simd.Simd;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What the JVM makes of the demodulator. */
class DemodulatorRuntimeTest {
    private static final Numerology NUMEROLOGY = new Numerology(1536, NORMAL);

    private final Demodulator demodulator = new Demodulator(NUMEROLOGY);
    private final Grid grid = new Grid(new GridRegion(75, NORMAL, 3, true).with(RbSet.range(30, 5)));
    private final byte[] samples = new byte[8 * NUMEROLOGY.samplesPerSubframe()];

    @Test
    void allocatesNothingOnceCompiled() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        SampleFormat[] formats = SampleFormat.values();
        long allocated = -1;
        // Vectors are objects until the JIT has compiled every kernel.
        for (int round = 0; round < 20_000 && allocated != 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (SampleFormat format : formats) {
                demodulator.demodulate(samples, 0, format, grid);
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isZero();
    }

    @Test
    void aJvmWithoutTheVectorModuleGivesTheSameGrid() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process plain = new ProcessBuilder(
                        java,
                        "-Xmx64m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(plain.getInputStream().readAllBytes(), UTF_8))
                .contains("scalar", "without --add-modules", digest());
    }

    public static void main(String[] args) {
        System.out.println(Simd.description() + " " + new DemodulatorRuntimeTest().digest());
    }

    private String digest() {
        new Random(1).nextBytes(samples);
        demodulator.demodulate(samples, 0, SampleFormat.INT16, grid);
        return Arrays.hashCode(grid.re()) + "/" + Arrays.hashCode(grid.im());
    }
}
