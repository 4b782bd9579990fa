package io.cazac.simulator.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.pucch.PucchTransmitter;
import io.cazac.phy.scfdma.Modulator;
import io.cazac.phy.scfdma.Numerology;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AirTest {
    private static final int RBS = 6;
    private static final Carrier CARRIER = Carrier.of(150, RBS, CyclicPrefix.NORMAL);
    private static final GridRegion REGION = GridRegion.full(RBS, CyclicPrefix.NORMAL);
    private static final PucchFormat ACK = new PucchFormat(
            PucchResources.lte(CyclicPrefix.NORMAL, new PucchConfig(2, 0, 0, 0)).ack(2), 70, 0, 1, false);

    private final Air air = new Air(CARRIER, 2, 1);
    private final PucchTransmitter transmitter = new PucchTransmitter(CARRIER);

    @Test
    void noiseIsGaussianOfUnitPowerIntoTheTail() {
        float[] re = new float[2_000_000];
        float[] im = new float[re.length];
        new Noise(1).add(re, im, re.length);
        double[] powers = IntStream.range(0, re.length)
                .mapToDouble(i -> re[i] * re[i] + im[i] * im[i])
                .toArray();

        assertThat(Arrays.stream(powers).average().orElseThrow()).isCloseTo(1, within(0.003));
        for (double threshold : new double[] {0.1, 1, 5, 10}) {
            double expected = re.length * Math.exp(-threshold);
            double above =
                    Arrays.stream(powers).filter(power -> power > threshold).count();
            assertThat(above).isCloseTo(expected, within(0.02 * expected + 3 * Math.sqrt(expected)));
        }
    }

    /** The correlation in time is J0(2 pi f t), and in frequency the transform of the profile. */
    @ParameterizedTest
    @CsvSource({
        "EPA, 5, false",
        "EVA, 70, false",
        "ETU, 300, false",
        "ETU, 300, true",
        "EVA, 926, false",
        "EPA, 0, true"
    })
    void fadingHasTheStandardsStatistics(DelayProfile profile, double dopplerHz, boolean redrawn) {
        int trials = 6000;
        double power = 0;
        double deepFades = 0;
        double inSlot = 0;
        double acrossHop = 0;
        double acrossAntennas = 0;
        Link link = new Link(new LinkSettings(new Channel.Fading(profile, dopplerHz, redrawn), 0), 3);
        for (int trial = 0; trial < trials; trial++) {
            long tti = redrawn ? trial : 1013L * trial;
            List<Grid> grids = air.begin(tti, REGION);
            air.sendPucch(link, ACK, 0, 1);
            Grid sent = clean(tti);
            double[] gain = gain(grids.get(0), sent, 0, 0);
            power += real(gain, gain) / trials;
            deepFades += real(gain, gain) < 0.1 ? 1.0 / trials : 0;
            inSlot += real(gain, gain(grids.get(0), sent, 6, 0)) / trials;
            acrossHop += real(gain, gain(grids.get(0), sent, 7, RBS - 1)) / trials;
            acrossAntennas += real(gain, gain(grids.get(1), sent, 0, 0)) / trials;
        }
        double hopCorrelation = profile.taps().stream()
                .mapToDouble(tap -> tap.power() * Math.cos(2 * Math.PI * tap.delayUs() * 0.18 * (RBS - 1)))
                .sum();
        assertThat(power).isCloseTo(1, within(0.04));
        assertThat(deepFades).isCloseTo(1 - Math.exp(-0.1), within(0.012));
        assertThat(inSlot).isCloseTo(besselJ0(2 * Math.PI * dopplerHz * 6 * 2192 / 30.72e6), within(0.04));
        assertThat(acrossHop).isCloseTo(hopCorrelation * besselJ0(Math.PI * dopplerHz / 1000), within(0.04));
        assertThat(acrossAntennas).isCloseTo(0, within(0.04));
    }

    @ParameterizedTest
    @CsvSource({"EPA, 43", "EVA, 357", "ETU, 991"})
    void profilesHaveTheStandardsDelaySpread(DelayProfile profile, double rmsNs) {
        double mean = profile.taps().stream()
                .mapToDouble(tap -> tap.power() * tap.delayUs())
                .sum();
        double variance = profile.taps().stream()
                .mapToDouble(tap -> tap.power() * Math.pow(tap.delayUs() - mean, 2))
                .sum();

        assertThat(1000 * Math.sqrt(variance)).isCloseTo(rmsNs, within(0.6));
    }

    /** The reference is the textbook way: modulate, and turn each sample. */
    @ParameterizedTest
    @ValueSource(doubles = {2000, -1340})
    void aFrequencyShiftLeaksAsItDoesInTime(double shiftHz) {
        PucchFormat inner = new PucchFormat(
                PucchResources.lte(CyclicPrefix.NORMAL, new PucchConfig(2, 4, 0, 0))
                        .ack(2),
                70,
                0,
                1,
                false);
        Grid shifted = air.begin(0, REGION).get(0);
        air.sendPucch(new Link(new LinkSettings(Channel.AWGN, 40, 0, shiftHz), 1), inner, 0, 1);
        Grid sent = new Grid(REGION);
        transmitter.transmit(inner, 0, 1, 0, sent);
        Numerology numerology = new Numerology(128, CyclicPrefix.NORMAL);
        float[][] actual = modulate(numerology, shifted);
        float[][] plain = modulate(numerology, sent);

        double[] sum = new double[2];
        double energies = 0;
        for (int symbol = 0; symbol < 14; symbol++) {
            for (int n = numerology.symbolStart(symbol); n < numerology.symbolStart(symbol) + 128; n++) {
                double angle = 2 * Math.PI * shiftHz * n / numerology.sampleRateHz();
                double re = plain[0][n] * Math.cos(angle) - plain[1][n] * Math.sin(angle);
                double im = plain[0][n] * Math.sin(angle) + plain[1][n] * Math.cos(angle);
                sum[0] += actual[0][n] * re + actual[1][n] * im;
                sum[1] += actual[1][n] * re - actual[0][n] * im;
                energies += actual[0][n] * actual[0][n] + actual[1][n] * actual[1][n];
            }
        }
        double mismatch = 1 - real(sum, sum) / (energies * 14 * 12);
        double leaked = Math.pow(Math.PI * shiftHz / 15e3, 2) / 3;
        assertThat(mismatch).isLessThan(0.1 * leaked);
    }

    @Test
    void aLateLinkMeasuresLate() {
        Arrival arrival = air.measure(new Link(new LinkSettings(Channel.AWGN, 7, 3.4, 0), 1), 0, 1, 4);

        assertThat(arrival.snrDb()).isCloseTo(7, within(0.01));
        assertThat(arrival.timingUs()).isCloseTo(3.4, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0, 1333.4", "4629, 947.6", "5142, 1.0", "10285, -1333.4", "15942, 947.6", "20571, 1333.4"})
    void theTrainsShiftFollowsItsGeometry(long tti, double shiftHz) {
        assertThat(new Link(new LinkSettings(Channel.parse("HST1"), 0), 1).shiftHz(tti))
                .isCloseTo(shiftHz, within(2.0));
    }

    @Test
    void dataKeepsOffTheEdgesAndTheSoundingSymbol() {
        Grid grid = air.begin(0, REGION).get(0);
        air.sendData(new Link(new LinkSettings(Channel.AWGN, 10), 1), 1, true);

        for (int symbol = 0; symbol < 14; symbol++) {
            for (int rb = 0; rb < RBS; rb++) {
                assertThat(grid.re()[REGION.offset(symbol, rb)] != 0).isEqualTo(symbol < 13 && rb > 0 && rb < RBS - 1);
            }
        }
    }

    @Test
    void readsChannelNames() {
        assertThat(Channel.parse("eva 70 Hz"))
                .isEqualTo(new Channel.Fading(DelayProfile.EVA, 70))
                .hasToString("EVA70");
        assertThat(Channel.parse("hst3")).hasToString("HST3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Channel.parse("EVA"))
                .withMessageContaining("as in EVA70");
    }

    private Grid clean(long tti) {
        Grid grid = new Grid(REGION);
        transmitter.transmit(ACK, 0, 1, tti, grid);
        return grid;
    }

    private static float[][] modulate(Numerology numerology, Grid grid) {
        float[][] samples = new float[2][numerology.samplesPerSubframe()];
        new Modulator(numerology).modulate(grid, samples[0], samples[1], 0);
        return samples;
    }

    private static double[] gain(Grid heard, Grid sent, int symbol, int rb) {
        int i = REGION.offset(symbol, rb);
        return new double[] {
            heard.re()[i] * sent.re()[i] + heard.im()[i] * sent.im()[i],
            heard.im()[i] * sent.re()[i] - heard.re()[i] * sent.im()[i]
        };
    }

    private static double real(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1];
    }

    private static double besselJ0(double x) {
        return IntStream.range(0, 100)
                .mapToDouble(i -> Math.cos(x * Math.sin(Math.PI * i / 100)) / 100)
                .sum();
    }
}
