package io.cazac.phy.pusch;

import static io.cazac.phy.CyclicPrefix.NORMAL;
import static io.cazac.phy.pusch.ControlSizes.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.coding.TransportBlockEncoder;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.pucch.PucchTransmitter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PuschReceiverTest {
    private static final ControlSizes ALL_FIELDS = new ControlSizes(2, 1, 20, 20);

    private final TestLink link = new TestLink(Carrier.of(77, 6, NORMAL));

    @ParameterizedTest
    @EnumSource(CyclicPrefix.class)
    void readsEveryFieldAtEveryWidth(CyclicPrefix prefix) {
        var wide = new TestLink(new Carrier(301, 110, prefix, prefix == NORMAL, true, 11));
        wide.delaysUs = new double[] {-2, -1.7, 1.5};
        wide.frequencyHz = 180;
        int[] widths =
                IntStream.rangeClosed(1, 110).filter(PuschRbs::isValidWidth).toArray();
        for (int n = 0; n < widths.length; n++) {
            var rbs = new PuschRbs(1, n % 4 < 2 ? 1 : 110 - widths[n], widths[n]);
            PuschFormat format = wide.format(rbs, n % 2 == 1, 2 + 2 * (n % 3), 5 + 8 * (n % 3), 3);
            wide.send(format, ALL_FIELDS, n % 4, n % 2);
            PuschReception reception = wide.receive(format);

            assertThat(reception.detected()).as("%s", format).isTrue();
            assertThat(reception.ack(ALL_FIELDS, 0.01)).as("%s", format).isEqualTo(n % 4);
            assertThat(reception.ri(ALL_FIELDS)).as("%s", format).isEqualTo(n % 2);
            assertThat(reception.report(ALL_FIELDS).bits()).as("%s", format).isEqualTo(wide.report);
            assertThat(wide.delivers(format, reception.dataSoftBits(ALL_FIELDS, true)))
                    .as("%s", format)
                    .isTrue();
        }
    }

    @Test
    void readsAReportWithoutABlock() {
        PuschFormat format = link.format(new PuschRbs(1, 1, 2), false, 2, -1, 10);
        link.snrDb = 0;
        link.send(format, ALL_FIELDS, 2, 1);
        PuschReception reception = link.receive(format);

        assertThat(reception.ack(ALL_FIELDS, 0.01)).isEqualTo(2);
        assertThat(reception.ri(ALL_FIELDS)).isEqualTo(1);
        assertThat(reception.report(ALL_FIELDS).bits()).isEqualTo(link.report);
        assertThat(reception.dataSoftBits(ALL_FIELDS, true)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"5, -5, -1944", "12, 0.3, 1340", "25, 6.5, 120"})
    void measuresAUeAtAntennasOfAnyGain(double snrDb, double delayUs, double frequencyHz) {
        PuschFormat format = link.format(new PuschRbs(0, 0, 6), false, 2, 5, 10);
        link.gains = new double[] {1e-7, 0, 3, 1e5};
        link.snrDb = snrDb;
        link.delaysUs = new double[] {delayUs};
        link.frequencyHz = frequencyHz;
        link.send(format, NONE, 0, 0);
        PuschReception reception = link.receive(format);

        assertThat((double) reception.snrDb()).isCloseTo(snrDb, within(1.0));
        assertThat((double) reception.timingUs()).isCloseTo(delayUs, within(0.1));
        assertThat((double) reception.frequencyHz()).isCloseTo(frequencyHz, within(40.0));
        assertThat(link.delivers(format, reception.dataSoftBits(NONE, false))).isTrue();
    }

    /** Where a soft bit is a true log-likelihood ratio L, the mean of tanh(L / 2) along the bit equals that of its square. */
    @ParameterizedTest
    @CsvSource({"2, -5", "4, 4", "6, 11"})
    void givesSoftBitsOnTheirTrueScale(int modulationBits, double snrDb) {
        PuschFormat format = link.format(new PuschRbs(0, 0, 6), false, modulationBits, 5, 10);
        link.snrDb = snrDb;
        link.delaysUs = new double[] {0, 1};
        double along = 0;
        double squares = 0;
        for (int trial = 0; trial < 20; trial++) {
            link.send(format, NONE, 0, 0);
            byte[] coded = new TransportBlockEncoder().encode(link.block, 0, modulationBits, format.initialSymbols());
            byte[] soft = link.receive(format).dataSoftBits(NONE, false);
            for (int i = 0; i < coded.length; i++) {
                double mean = Math.tanh(soft[i] / 16.0);
                along += (2 * coded[i] - 1) * mean;
                squares += mean * mean;
            }
        }
        assertThat(along / squares).isCloseTo(1, within(0.06));
    }

    @Test
    void followsATrainPastAMastThroughSavedTracks() {
        PuschFormat format = link.format(new PuschRbs(0, 0, 6), false, 2, 6, 10);
        link.snrDb = -4;
        int wrong = 0;
        for (int n = -100; n < 100; n++) {
            link.frequencyHz = -1944 * n / Math.hypot(n, 2);
            link.send(format, NONE, 0, 0);
            wrong += Math.abs(link.receive(format).frequencyHz() - link.frequencyHz) > 300 ? 1 : 0;
            ByteBuffer saved = ByteBuffer.allocate(PuschTrack.BYTES);
            link.track.writeTo(saved);
            link.track = PuschTrack.readFrom(saved.rewind());
        }
        assertThat(wrong).isLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void tellsTheModulationFromTheConstellation(int modulationBits) {
        PuschFormat format = link.format(new PuschRbs(0, 0, 3), false, modulationBits, 19, 10);
        link.snrDb = 16;
        link.send(format, NONE, 0, 0);
        PuschReception reception = link.receive(format.withModulationBits(10 - modulationBits));

        assertThat(reception.likelierModulationBits()).isEqualTo(modulationBits);
        reception.useModulationBits(modulationBits);
        assertThat(link.delivers(format, reception.dataSoftBits(NONE, false))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "2, 7, 8, 1, -6, 0.4",
        "2, 7, 8, 2, 3, 0.01",
        "4, 19, 5, 1, 2, 0.7",
        "4, 19, 5, 1, 9, 0.01",
        "6, 26, 5, 2, 25, 0.01"
    })
    void tellsAnAckFromData(
            int modulationBits, int tbsIndex, int ackIndex, int ackBits, double snrDb, double mostMissed) {
        PuschFormat format = link.format(new PuschRbs(0, 0, 1), false, modulationBits, tbsIndex, ackIndex);
        var sizes = new ControlSizes(ackBits, 0, 0, 0);
        link.snrDb = snrDb;
        int missed = 0;
        int falseAcks = 0;
        for (int trial = 0; trial < 400; trial++) {
            link.send(format, sizes, 1, 0);
            missed += link.receive(format).ack(sizes, 0.01) == 1 ? 0 : 1;
        }
        for (int trial = 0; trial < 2000; trial++) {
            link.send(format, NONE, 0, 0);
            int ack = link.receive(format).ack(sizes, 0.01);
            falseAcks += ack == PuschReception.DTX ? 0 : ack & 1;
        }
        assertThat(missed / 400.0).isLessThanOrEqualTo(mostMissed);
        assertThat(falseAcks).isLessThanOrEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "6, -6"})
    void detectsAWeakPusch(int rbCount, double snrDb) {
        PuschFormat format = link.format(new PuschRbs(0, 0, rbCount), false, 2, 0, 10);
        link.snrDb = snrDb;
        int missed = 0;
        for (int trial = 0; trial < 500; trial++) {
            link.send(format, NONE, 0, 0);
            missed += link.receive(format).detected() ? 0 : 1;
        }
        assertThat(missed).isLessThan(3);
    }

    @ParameterizedTest
    @CsvSource({"noise, 1", "noise, 4", "data, 1", "data, 4", "PUCCH, 1", "PUCCH, 4"})
    void isNotFooledByWhatElseIsOnItsRbs(String other, int rbCount) {
        PuschFormat format = link.format(new PuschRbs(0, 0, rbCount), false, 2, 0, 10);
        var pucch = new PucchTransmitter(link.carrier);
        PucchResources resources = PucchResources.lte(NORMAL, new PucchConfig(1, 0, 0, 0));
        link.snrDb = 20;
        int fooled = 0;
        for (int trial = 0; trial < 2000; trial++) {
            if (other.equals("data")) {
                for (int i = 0; i < link.sent.re().length; i++) {
                    link.sent.re()[i] = (float) link.random.nextGaussian();
                    link.sent.im()[i] = (float) link.random.nextGaussian();
                }
            } else if (other.equals("PUCCH")) {
                pucch.transmit(
                        new PucchFormat(resources.ack(trial % 36), 71, 0, 1, false), 0, trial % 2, link.tti, link.sent);
            }
            fooled += link.receive(format).detected() ? 1 : 0;
        }
        assertThat(fooled).isLessThan(10);
    }

    @Test
    void hearsNothingInSilence() {
        PuschFormat format = link.format(new PuschRbs(0, 0, 2), false, 4, 10, 10);
        Arrays.fill(link.gains, 0);
        PuschReception reception = link.receive(format);

        assertThat(reception.detected()).isFalse();
        assertThat(reception.ack(ALL_FIELDS, 0.01)).isEqualTo(PuschReception.DTX);
        assertThat(reception.dataSoftBits(NONE, false)).containsOnly(0);
        assertThat(reception.snrDb() + reception.timingUs() + reception.frequencyHz())
                .isFinite();
    }

    /** Symbols 3 and 10 hold the DMRS. */
    @ParameterizedTest
    @CsvSource({"NaN, 0, 0", "NaN, 3, 3", "NaN, 0, 13", "Infinity, 0, 0", "Infinity, 10, 10", "Infinity, 0, 13"})
    void losesNeitherTheBlockNorTheTrackToValuesThatAreNotFinite(float value, int firstSymbol, int lastSymbol) {
        for (int oddFirstRb : new int[] {0, 3, 0}) {
            PuschFormat format = link.format(new PuschRbs(0, oddFirstRb, 3), false, 2, 5, 10);
            link.send(format, NONE, 0, 0);
            AntennaGrids grids = link.propagate();
            Grid spoilt = grids.grid(0);
            for (int symbol = firstSymbol; symbol <= lastSymbol; symbol++) {
                spoilt.re()[format.rbs().offset(spoilt, symbol) + 2] = value;
            }
            PuschReception reception = link.receiver.receive(format, link.tti, grids, link.track);

            assertThat(reception.detected()).isTrue();
            assertThat(reception.snrDb() + reception.timingUs() + reception.frequencyHz())
                    .isFinite();
            assertThat(link.track.frequencyVariance(link.tti) + link.track.variation())
                    .isFinite();
            assertThat(link.delivers(format, reception.dataSoftBits(NONE, false)))
                    .isTrue();
        }
    }

    @Test
    void refusesGridsThatLackItsRbs() {
        PuschFormat format = link.format(new PuschRbs(0, 0, 6), false, 2, 0, 10);
        AntennaGrids edges = AntennaGrids.of(List.of(new Grid(new GridRegion(6, NORMAL, 1, false))));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> link.receiver.receive(format, 0, edges, link.track))
                .withMessageContaining("partly outside");
    }
}
