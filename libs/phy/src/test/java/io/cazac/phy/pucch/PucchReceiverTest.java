package io.cazac.phy.pucch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PucchReceiverTest {
    private static final DetectionThreshold STRICT = new DetectionThreshold(1e-5);
    private static final PucchConfig MIXED = new PucchConfig(2, 1, 4, 0);

    private final Random random = new Random(1);
    private Carrier carrier = Carrier.of(77, 6, CyclicPrefix.NORMAL);

    @ParameterizedTest
    @CsvSource({
        "NORMAL, 0, 0, false", "NORMAL, 0, 1, false", "NORMAL, 0, 2, true", "EXTENDED, 0, 1, true",
        "EXTENDED, 0, 2, false", "NORMAL, 1, 0, false", "NORMAL, 4, 1, false", "NORMAL, 11, 2, false",
        "EXTENDED, 4, 0, false", "EXTENDED, 11, 2, false"
    })
    void everyFormatComesBackOnEveryResource(CyclicPrefix prefix, int reportBits, int ackBits, boolean shortened) {
        carrier = Carrier.of(77, 6, prefix);
        PucchResources resources = PucchResources.lte(prefix, MIXED);
        PucchReceiver receiver = new PucchReceiver(carrier);
        for (int index = 0; index < resources.reportCount(); index++) {
            PucchChannel channel = reportBits > 0 ? resources.report(index) : resources.ack(index);
            PucchFormat format = new PucchFormat(channel, 70 + index, reportBits, ackBits, shortened);
            int report = random.nextInt(1 << reportBits);
            int ack = random.nextInt(1 << ackBits);
            Grid grid = noise(0.1);
            new PucchTransmitter(carrier).transmit(format, report, ack, index, grid);

            receiver.begin(index);
            PucchDetection heard = receiver.expect(format, new UeTrack(), STRICT);
            receiver.receive(List.of(grid));

            assertThat(heard.detected()).isTrue();
            assertThat(List.of(heard.report(), heard.ack())).containsExactly(report, ack);
            assertThat(heard.snrDb()).isCloseTo(10, within(1.5f));
            assertThat(heard.timingUs()).isCloseTo(0, within(0.4f));
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-18f, 1, 1e18f})
    void aFullRbComesBackAtAnyScale(float scale) {
        List<PucchFormat> formats = fullRbs();
        List<Grid> antennas = sendAllButEveryFifth(formats);
        for (Grid grid : antennas) {
            for (int i = 0; i < grid.re().length; i++) {
                grid.re()[i] *= scale;
                grid.im()[i] *= scale;
            }
        }
        PucchReceiver receiver = new PucchReceiver(carrier);

        receiver.begin(0);
        List<PucchDetection> heard = formats.stream()
                .map(format -> receiver.expect(format, new UeTrack(), STRICT))
                .toList();
        receiver.receive(antennas);

        for (int i = 0; i < heard.size(); i++) {
            assertThat(heard.get(i).detected() ? heard.get(i).ack() : -1).isEqualTo(i % 5 == 0 ? -1 : i % 4);
        }
        assertThat(receiver.noisePower(0) / scale / scale).isCloseTo(0.1, within(0.03));
    }

    @Test
    void everyAntennaKeepsItsNoiseFloorWhileAntennaZeroDiesAndReturns() {
        double[] noisePowers = {1e-3, 1, 1e3};
        PucchFormat format =
                new PucchFormat(PucchResources.lte(carrier.prefix(), MIXED).ack(0), 70, 0, 1, false);
        PucchReceiver receiver = new PucchReceiver(carrier);
        for (int tti = 0; tti < 90; tti++) {
            Grid first = tti / 30 == 1 ? null : noise(noisePowers[0]);

            receiver.begin(tti);
            PucchDetection heard = receiver.expect(format, new UeTrack(), STRICT);
            receiver.receive(AntennaGrids.byId(Arrays.asList(first, noise(noisePowers[1]), noise(noisePowers[2]))));

            assertThat(heard.detected()).isFalse();
            for (int id = 0; tti >= 10 && id < noisePowers.length; id++) {
                assertThat(receiver.noisePower(id) / noisePowers[id]).isCloseTo(1, within(0.1));
            }
        }
    }

    @Test
    void allocatesNothingOnceCompiled() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<PucchFormat> formats = fullRbs();
        List<Grid> antennas = sendAllButEveryFifth(formats);
        UeTrack[] tracks = Stream.generate(UeTrack::new).limit(formats.size()).toArray(UeTrack[]::new);
        PucchDetection[] heard = new PucchDetection[tracks.length];
        PucchReceiver receiver = new PucchReceiver(carrier);
        AntennaGrids withIds = AntennaGrids.of(antennas);
        long allocated = -1;
        // Vectors are objects until the JIT has compiled every kernel. TTI 0 has a search for the delay.
        for (int round = 0; round < 5000 && allocated != 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int frame = 0; frame < 5; frame++) {
                receiver.begin(10 * frame);
                for (int i = 0; i < heard.length; i++) {
                    heard[i] = receiver.expect(formats.get(i), tracks[i], STRICT);
                }
                if (frame % 2 == 0) {
                    receiver.receive(antennas);
                } else {
                    receiver.receive(withIds);
                }
                for (PucchDetection detection : heard) {
                    receiver.learn(detection);
                }
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isZero();
    }

    @Test
    void refusesAChannelOfAnotherPrefix() {
        PucchChannel extended = PucchResources.lte(CyclicPrefix.EXTENDED, MIXED).ack(0);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new PucchReceiver(carrier)
                        .expect(new PucchFormat(extended, 70, 0, 1, false), new UeTrack(), STRICT))
                .withMessageContaining("number of symbols");
    }

    /** Six reports, the mixed RB, and 18 ACKs. */
    private List<PucchFormat> fullRbs() {
        PucchResources resources = PucchResources.lte(carrier.prefix(), MIXED);
        List<PucchFormat> formats = new ArrayList<>();
        for (int index = 0; index < resources.reportCount(); index += 2) {
            formats.add(new PucchFormat(resources.report(index), 70 + index, 4, 2, false));
        }
        for (int index = 0; index < 6 + 18; index++) {
            formats.add(new PucchFormat(resources.ack(index), 100 + index, 0, 2, false));
        }
        return formats;
    }

    private List<Grid> sendAllButEveryFifth(List<PucchFormat> formats) {
        List<Grid> antennas = List.of(noise(0.1), noise(0.1));
        PucchTransmitter transmitter = new PucchTransmitter(carrier);
        for (int i = 0; i < formats.size(); i++) {
            for (int antenna = 0; i % 5 != 0 && antenna < antennas.size(); antenna++) {
                transmitter.transmit(formats.get(i), 0, i % 4, 0, antennas.get(antenna));
            }
        }
        return antennas;
    }

    private Grid noise(double power) {
        Grid grid = new Grid(GridRegion.full(carrier.bandwidthRbs(), carrier.prefix()));
        for (int i = 0; i < grid.re().length; i++) {
            grid.re()[i] = (float) (random.nextGaussian() * Math.sqrt(power / 2));
            grid.im()[i] = (float) (random.nextGaussian() * Math.sqrt(power / 2));
        }
        return grid;
    }
}
