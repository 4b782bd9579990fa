package io.cazac.phy.scfdma;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static io.cazac.phy.scfdma.SampleFormat.FLOAT32;
import static io.cazac.phy.scfdma.SampleFormat.INT16;
import static io.cazac.phy.scfdma.SampleFormat.INT8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.RbSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScFdmaTest {
    private static final Numerology FIVE_MHZ = new Numerology(512, NORMAL);
    private static final GridRegion WHOLE = GridRegion.full(25, NORMAL);

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"128,6,NORMAL", "128,6,EXTENDED", "384,25,NORMAL"})
    void modulatorFollowsTheStandardsFormula(int size, int rbs, CyclicPrefix prefix) {
        Numerology numerology = new Numerology(size, prefix);
        Grid grid = randomGrid(GridRegion.full(rbs, prefix));
        byte[] samples = modulate(numerology, grid);

        for (int symbol : new int[] {0, 1, 7, 11}) {
            int first = grid.region().offset(symbol, 0);
            for (int n = -numerology.prefixLength(symbol); n < size; n++) {
                double re = 0;
                double im = 0;
                for (int k = 0; k < 12 * rbs; k++) {
                    double angle = 2 * Math.PI * (k - 6 * rbs + 0.5) * n / size;
                    re += grid.re()[first + k] * Math.cos(angle) - grid.im()[first + k] * Math.sin(angle);
                    im += grid.re()[first + k] * Math.sin(angle) + grid.im()[first + k] * Math.cos(angle);
                }
                int at = 8 * (numerology.symbolStart(symbol) + n);
                assertThat((double) FLOAT32.re(samples, at)).isCloseTo(re / Math.sqrt(size), within(1e-5));
                assertThat((double) FLOAT32.im(samples, at)).isCloseTo(im / Math.sqrt(size), within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "128,6,NORMAL",
        "256,15,EXTENDED",
        "384,25,NORMAL",
        "768,50,EXTENDED",
        "1024,50,NORMAL",
        "1536,75,NORMAL",
        "2048,100,NORMAL",
        "2048,6,EXTENDED",
        "4096,110,NORMAL"
    })
    void demodulatorUndoesModulatorDespiteADcOffset(int size, int rbs, CyclicPrefix prefix) {
        Numerology numerology = new Numerology(size, prefix);
        Grid sent = randomGrid(GridRegion.full(rbs, prefix));
        byte[] samples = modulate(numerology, sent);
        for (int at = 0; at < samples.length; at += 8) {
            FLOAT32.put(samples, at, FLOAT32.re(samples, at) + 3, FLOAT32.im(samples, at) - 1);
        }

        Grid received = new Grid(sent.region());
        new Demodulator(numerology).demodulate(samples, 0, FLOAT32, received);

        assertThat(received.re()).containsExactly(sent.re(), within(1e-4f));
        assertThat(received.im()).containsExactly(sent.im(), within(1e-4f));
    }

    @Test
    void aSignalOneTimingStepEarlyStaysOrthogonal() {
        Grid sent = randomGrid(WHOLE);
        byte[] early = new byte[8 * FIVE_MHZ.samplesPerSubframe()];
        System.arraycopy(modulate(FIVE_MHZ, sent), 8 * 4, early, 0, early.length - 8 * 4);

        Grid received = demodulate(early, FLOAT32, WHOLE);

        for (int i = 0; i < WHOLE.size(); i++) {
            assertThat(Math.hypot(received.re()[i], received.im()[i]))
                    .isCloseTo(Math.hypot(sent.re()[i], sent.im()[i]), within(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"0,true", "1,false", "3,true", "12,false", "13,false"})
    void anElementDoesNotDependOnTheRegion(int edgeRbs, boolean sounding) {
        byte[] samples = randomBytes(INT16);
        GridRegion region = new GridRegion(25, NORMAL, edgeRbs, sounding);
        Grid expected = new Grid(region);
        expected.copyFrom(demodulate(samples, INT16, WHOLE));

        assertThat(demodulate(samples, INT16, region))
                .usingRecursiveComparison()
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"0,false,12,1", "2,false,2,9", "2,true,11,4", "3,false,0,25"})
    void innerRbsHoldWhatTheWholeGridHas(int edgeRbs, boolean sounding, int firstRb, int rbCount) {
        byte[] samples = randomBytes(INT16);
        GridRegion region = new GridRegion(25, NORMAL, edgeRbs, sounding)
                .with(RbSet.range(firstRb, rbCount).union(RbSet.range(18, 3)));
        Grid expected = new Grid(region);
        expected.copyFrom(demodulate(samples, INT16, WHOLE));

        assertThat(demodulate(samples, INT16, region))
                .usingRecursiveComparison()
                .isEqualTo(expected);
    }

    @Test
    void innerRbsAreModulatedAtTheirOwnFrequencies() {
        Grid sent = randomGrid(new GridRegion(25, NORMAL, 2, false).with(RbSet.range(9, 6)));
        Grid received = new Grid(sent.region());

        received.copyFrom(demodulate(modulate(FIVE_MHZ, sent), FLOAT32, WHOLE));

        assertThat(received.re()).containsExactly(sent.re(), within(1e-4f));
        assertThat(received.im()).containsExactly(sent.im(), within(1e-4f));
    }

    @Test
    void equalValuesGiveEqualGridsInEveryFormat() {
        byte[] narrow = randomBytes(INT8);
        Grid expected = demodulate(narrow, INT8, WHOLE);

        for (SampleFormat format : new SampleFormat[] {INT16, FLOAT32}) {
            byte[] wide = new byte[narrow.length / 2 * format.bytesPerSample()];
            for (int n = 0; n < narrow.length / 2; n++) {
                format.put(wide, n * format.bytesPerSample(), INT8.re(narrow, 2 * n), INT8.im(narrow, 2 * n));
            }
            assertThat(demodulate(wide, format, WHOLE))
                    .usingRecursiveComparison()
                    .isEqualTo(expected);
        }
    }

    @Test
    void anyBitsReadAsFloatsGiveAFiniteGrid() {
        Grid grid = demodulate(randomBytes(FLOAT32), FLOAT32, WHOLE);

        for (int i = 0; i < WHOLE.size(); i++) {
            assertThat(Math.hypot(grid.re()[i], grid.im()[i])).isFinite();
        }
    }

    @Test
    void integerFormatsClipAtFullScale() {
        byte[] sample = new byte[4];
        INT16.put(sample, 0, 2, -2);

        assertThat(sample).containsExactly(0xff, 0x7f, 0x00, 0x80);
    }

    @Test
    void refusesABandWiderThanTheSampleRate() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> demodulate(randomBytes(INT16), INT16, GridRegion.full(50, NORMAL)));
    }

    private Grid randomGrid(GridRegion region) {
        Grid grid = new Grid(region);
        for (int i = 0; i < region.size(); i++) {
            grid.re()[i] = (float) random.nextGaussian();
            grid.im()[i] = (float) random.nextGaussian();
        }
        return grid;
    }

    private byte[] randomBytes(SampleFormat format) {
        byte[] bytes = new byte[FIVE_MHZ.samplesPerSubframe() * format.bytesPerSample()];
        random.nextBytes(bytes);
        return bytes;
    }

    private static byte[] modulate(Numerology numerology, Grid grid) {
        float[] re = new float[numerology.samplesPerSubframe()];
        float[] im = new float[re.length];
        new Modulator(numerology).modulate(grid, re, im, 0);
        byte[] samples = new byte[8 * re.length];
        for (int n = 0; n < re.length; n++) {
            FLOAT32.put(samples, 8 * n, re[n], im[n]);
        }
        return samples;
    }

    private static Grid demodulate(byte[] samples, SampleFormat format, GridRegion region) {
        Grid grid = new Grid(region);
        new Demodulator(FIVE_MHZ).demodulate(samples, 0, format, grid);
        return grid;
    }
}
