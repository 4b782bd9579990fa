package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.layout.CqiLayout;
import io.cazac.phy.layout.Layouts;
import io.cazac.phy.pucch.DetectionThreshold;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchDetection;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchReceiver;
import io.cazac.phy.pucch.UeTrack;
import io.cazac.simulator.radio.Air;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.DelayProfile;
import io.cazac.simulator.radio.Link;
import io.cazac.simulator.radio.LinkSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figure 11 of US 8,767,872: a channel estimate for each symbol of a report, and soft bits. */
class ReportReceptionTest {
    private static final int REPORT_BITS = 8;
    private static final int ACK_BITS = 2;
    private static final int BITS = REPORT_BITS + ACK_BITS;

    /** At 500 km/h and 2 GHz, one estimate for the whole slot loses about 50 and 90 of these reports. */
    @ParameterizedTest
    @CsvSource({"PILOTS_2_4, 20", "TWO_PILOTS, 40"})
    void followsAChannelThatChangesWithinTheSlot(CqiLayout layout, int mostLost) {
        List<Heard> reports = receive(layout, 926, 10, 1000);

        assertThat(reports.stream()
                        .filter(report -> report.decided() != report.sent())
                        .count())
                .isLessThanOrEqualTo(mostLost);
    }

    @Test
    void softBitsHaveTheSignsOfTheDecisionUnlessItWasATie() {
        assertThat(receive(CqiLayout.TWO_PILOTS, 70, -6, 200))
                .filteredOn(report -> report.ratios().stream().allMatch(ratio -> Math.abs(ratio) > 0.5))
                .hasSizeGreaterThan(150)
                .allSatisfy(report -> assertThat(report.signs()).isEqualTo(report.decided()));
    }

    /** A ratio of x says that the bit is wrong 1 time in 1 + e^|x|. */
    @Test
    void softBitsTellHowOftenTheyAreWrong() {
        double predicted = 0;
        int wrong = 0;
        int wrongThoughSure = 0;

        for (Heard report : receive(CqiLayout.PILOTS_2_4, 70, -8, 2000)) {
            for (int bit = 0; bit < BITS; bit++) {
                float size = Math.abs(report.ratios().get(bit));
                int error = (report.sent() ^ report.decided()) >> (BITS - 1 - bit) & 1;
                predicted += 1 / (1 + Math.exp(size));
                wrong += error;
                wrongThoughSure += size > 10 ? error : 0;
            }
        }

        assertThat(wrong).isGreaterThan(500);
        assertThat(predicted / wrong).isBetween(0.7, 1.4);
        assertThat(wrongThoughSure).isLessThan(wrong / 100);
    }

    private static List<Heard> receive(CqiLayout layout, double dopplerHz, double snrDb, int subframes) {
        Carrier carrier = Carrier.of(150, 6, layout.prefix());
        GridRegion region = new GridRegion(6, layout.prefix(), 1, false);
        PucchFormat format = new PucchFormat(
                Layouts.LTE
                        .withCqi(layout)
                        .resources(layout.prefix(), new PucchConfig(2, 1, 0, 0))
                        .report(0),
                70,
                REPORT_BITS,
                ACK_BITS,
                false);
        Air air = new Air(carrier, 2, 1);
        Link link = new Link(new LinkSettings(new Channel.Fading(DelayProfile.EVA, dopplerHz, true), snrDb), 2);
        PucchReceiver receiver = new PucchReceiver(carrier);
        UeTrack track = new UeTrack();
        SplittableRandom random = new SplittableRandom(3);
        List<Heard> reports = new ArrayList<>();
        float[] ratios = new float[BITS];
        for (int tti = 0; tti < subframes; tti++) {
            int sent = random.nextInt(1 << BITS);
            List<Grid> grids = air.begin(tti, region);
            air.sendPucch(link, format, sent >> ACK_BITS, sent % (1 << ACK_BITS));
            air.addNoise();
            receiver.begin(tti);
            PucchDetection detection = receiver.expect(format, track, new DetectionThreshold(1));
            receiver.receive(grids);
            receiver.softBits(detection, ratios);
            receiver.learn(detection);
            reports.add(new Heard(
                    sent,
                    detection.report() << ACK_BITS | detection.ack(),
                    IntStream.range(0, BITS).mapToObj(bit -> ratios[bit]).toList()));
        }
        return reports;
    }

    private record Heard(int sent, int decided, List<Float> ratios) {
        int signs() {
            return ratios.stream().mapToInt(ratio -> ratio > 0 ? 1 : 0).reduce(0, (bits, bit) -> 2 * bits + bit);
        }
    }
}
