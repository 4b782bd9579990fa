package io.cazac.phy.prach;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cazac.phy.PrachBins;
import io.cazac.phy.PrachPart;
import io.cazac.phy.scfdma.Numerology;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values were computed apart from this code, from the formulas of TS 36.211 5.7. */
class PreambleTest {
    @ParameterizedTest
    @CsvSource({
        "false, 22, 1, 1:0 1:13 1:26 1:416 1:819, 1",
        "false, 22, 13, 1:0 1:167 1:334 148:334 40:501, 13",
        "false, 22, 0, 1:0 838:0 56:0 48:0 702:0, 64",
        "false, 836, 12, 229:0 229:119 229:238 140:476 629:0, 10",
        "true, 384, 0, 3:0 3:15 3:30 836:210 820:150, 4",
        "true, 22, 0, 56:0 56:45 56:90 783:630 727:390, 4"
    })
    void listsRootsAndShifts(boolean restricted, int root, int zone, String expected, int roots) {
        var set = new PreambleSet(new PrachConfig(root, 0, restricted, zone, 0));

        assertThat(IntStream.of(0, 1, 2, 32, 63)
                        .mapToObj(index -> set.root(index).u() + ":" + set.shift(index))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
        assertThat(set.roots()).hasSize(roots);
    }

    @Test
    void noTwoPreamblesOfARestrictedSetShareALag() {
        for (int zone = 0; zone < 15; zone++) {
            var set = new PreambleSet(new PrachConfig(59 * zone, 0, true, zone, 0));
            for (int index = 0; index < 64; index++) {
                ZadoffChu root = set.root(index);
                for (int image = -1; image <= 1; image++) {
                    double lag = 3 - set.shift(index) + image * root.dopplerLags();
                    assertThat(set.owner(set.roots().indexOf(root), lag)).isEqualTo(new PreambleSet.Owner(index, 3));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 6, 128, 0, 22, 32, 1734, 0.33395 0.95926 -0.72989 -0.68356 -0.74467 -0.71759",
        "32, 25, 512, 4, 0, 1, 13848, -0.02830 -0.99680 0.99863 0.05240 0.78817 -0.66741"
    })
    void makesTheWaveform(
            int index, int rbs, int fftSize, int firstRb, int root, int preamble, int length, String values) {
        var config = new PrachConfig(root, index, false, 1, firstRb);
        var out = new Signal(length + 5);
        new PrachTransmitter(config, rbs, new Numerology(fftSize, NORMAL)).transmit(preamble, 0, out.re, out.im);

        int body = config.format().prefixTs() * fftSize / 2048;
        double[] expected = Arrays.stream(values.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(new double[] {out.re[0], out.im[0], out.re[body], out.im[body], out.re[body + 1], out.im[body + 1]})
                .containsExactly(expected, within(2e-5));
        assertThat(out.power(length - 1)).isPositive();
        assertThat(out.energy(length, length + 5)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 813", "5.729, 0, 819", "0, 1250, 800"})
    void peaksWhereTheDelayAndTheFrequencyErrorPutIt(double delayUs, double offsetHz, int lag) {
        var air = new Air(new PrachConfig(0, 0, false, 1, 0), 1).preamble(2, 0, delayUs, offsetHz);
        PrachBins bins = air.bins(0, 0).get(0);
        float[] gains = new float[839];
        Arrays.fill(gains, 1);
        var correlator = new Correlator(gains);
        correlator.load(new Signal[] {new Signal(bins.re(), bins.im())}, 1);

        assertThat(correlator.scan(new ZadoffChu(0))).isCloseTo(839, within(40.0));
        assertThat(ZadoffChu.wrap(correlator.peakLag() - lag)).isCloseTo(0, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 48})
    void theSubframesPartsAddUpToTheWholeDft(int index) {
        var config = new PrachConfig(0, index, false, 1, 7);
        var air = new Air(config, 1, 25, new Numerology(384, NORMAL)).noise();
        var occasion = new PrachOccasion();
        for (int subframe = 0; subframe < config.format().subframes(); subframe++) {
            occasion.add(0, air.part(subframe), air.bins(0, subframe));
        }

        int length = 12 * 384;
        for (int period = 0; period < config.format().periods(); period++) {
            for (int k : new int[] {0, 1, 420, 838}) {
                var direct = new Signal(length);
                int start = config.format().prefixTs() * 384 / 2048 + period * length;
                System.arraycopy(air.antennas[0].re, start, direct.re, 0, length);
                System.arraycopy(air.antennas[0].im, start, direct.im, 0, length);
                direct.rotate(0, -(k + 13.0 + 12 * (12 * 7 - 6 * 25)) / length);
                double re = IntStream.range(0, length)
                                .mapToDouble(n -> direct.re[n])
                                .sum()
                        / Math.sqrt(length);
                assertThat(occasion.bins(0, period))
                        .satisfies(sum -> assertThat((double) sum.re[k]).isCloseTo(re, within(1e-4)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, .0..................",
        "15, .........0..........",
        "7, ..0....0....0....0..",
        "14, 00000000000000000000",
        "29, 10101010101010101010",
        "38, .01...01...01...01..",
        "59, 12.012012012.0120120",
        "63, .........012........"
    })
    void placesOccasions(int index, String twoFrames) {
        var config = new PrachConfig(0, index, false, 1, 0);
        var found = new StringBuilder();
        for (long tti = 10_240; tti < 10_260; tti++) {
            PrachPart part = config.partAt(tti);
            found.append(part == null ? "." : part.subframe());
        }

        assertThat(found).hasToString(twoFrames);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 46, 60, 61, 62})
    void refusesAnIndexWithNoOccasions(int index) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new PrachConfig(0, index, false, 1, 0))
                .withMessageStartingWith("prach-ConfigIndex is " + index);
    }
}
