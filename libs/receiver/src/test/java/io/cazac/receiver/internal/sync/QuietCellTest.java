package io.cazac.receiver.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.CellFile;
import io.cazac.capture.FrameSource;
import io.cazac.capture.csv.Schedule;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchTransmitter;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.phy.scfdma.Modulator;
import io.cazac.phy.scfdma.Numerology;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One UE that sends nothing but a report in every 40 ms, as on a test bench. */
class QuietCellTest {
    private static final CellConfig CELL = CellFile.parse("""
            cell:
              physCellId: 301
              ul-Bandwidth: 6
              pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 0}
            ues:
            - {rnti: 70, cqi: {cqi-PUCCH-ResourceIndex: 3, cqi-pmi-ConfigIndex: 64}}
            """, "cell.yaml");
    private static final Numerology NUMEROLOGY = new Numerology(128, CyclicPrefix.NORMAL);
    private static final int LENGTH = NUMEROLOGY.samplesPerSubframe();
    private static final int SUBFRAMES = 1200;
    private static final int PERIOD = 40;
    private static final int OFFSET = 27;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void shouldLeaveItAlone() {
        assertThat(reportsHeard(transmit().marked(0))).isEqualTo(SUBFRAMES / PERIOD);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, -20, 5})
    void shouldFindAndFollowIt(double ppm) {
        Take take = transmit().drifted(ppm).shifted(3000).without(0, 2500);

        assertThat(reportsHeard(take)).as("%s", warnings).isEqualTo(SUBFRAMES / PERIOD);
        assertThat(warnings).anyMatch(line -> line.contains("took TTI 2,")).noneMatch(line -> line.contains("LOST"));
    }

    @Test
    void shouldFindItAgainAfterALoss() {
        Take take = transmit().marked(0).without(500 * LENGTH, 3333);

        assertThat(reportsHeard(take)).as("%s", warnings).isGreaterThanOrEqualTo(SUBFRAMES / PERIOD - 1);
        assertThat(warnings).anyMatch(line -> line.contains("about 3333 samples are missing"));
    }

    private static Take transmit() {
        var format = new PucchFormat(CELL.resources().report(3), 70, 4, 0, false);
        var transmitter = new PucchTransmitter(CELL.carrier());
        var modulator = new Modulator(NUMEROLOGY);
        float[] re = new float[LENGTH];
        float[] im = new float[LENGTH];
        float[] values = new float[2 * SUBFRAMES * LENGTH];
        for (int tti = OFFSET; tti < SUBFRAMES; tti += PERIOD) {
            var grid = new Grid(GridRegion.full(6, CyclicPrefix.NORMAL));
            transmitter.transmit(format, cqi(tti), 0, tti, grid);
            modulator.modulate(grid, re, im, 0);
            for (int n = 0; n < LENGTH; n++) {
                values[2 * (tti * LENGTH + n)] = re[n];
                values[2 * (tti * LENGTH + n) + 1] = im[n];
            }
        }
        // About 6 dB for each resource element.
        return new Take(new float[][] {values}, NUMEROLOGY.sampleRateHz(), null).noisy(10);
    }

    private static int cqi(long tti) {
        return (int) (tti / PERIOD % 16);
    }

    private long reportsHeard(Take take) {
        var decoder = new CellDecoder(CELL);
        var demodulator = new Demodulator(NUMEROLOGY);
        var grid = new Grid(GridRegion.full(6, CyclicPrefix.NORMAL));
        long heard = 0;
        try (FrameSource source =
                Synchroniser.open(take.stream(), Schedule.plans(CELL, null), CaptureOptions.NONE, warnings::add)) {
            long tti = source.firstTti();
            for (List<AntennaFrame> frames = source.next(); frames != null; frames = source.next(), tti++) {
                if (tti % PERIOD == OFFSET && frames.get(0) instanceof AntennaFrame.Samples samples) {
                    demodulator.demodulate(samples.bytes(), 0, samples.format(), grid);
                    var report = decoder.decode(SubframePlan.empty(tti), List.of(grid))
                            .find(70, UciKind.CQI);
                    heard += report != null && report.value().text().equals(Integer.toString(cqi(tti))) ? 1 : 0;
                }
            }
        }
        return heard;
    }
}
