package io.cazac.bench.kafka;

import io.cazac.bench.Workload;
import io.cazac.capture.AntennaFrame;
import io.cazac.cli.run.Source;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.receiver.UplinkSubframe;
import io.cazac.receiver.internal.FrameDemodulator;
import io.cazac.schemas.IqFrame;
import io.cazac.schemas.Topics;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What block floating point does to a capture.
 *
 * @param sizeShare the frames' size, as a share of the uncompressed ones'
 * @param lossDb the mean fall in the SNR that the receiver measures
 * @param changed how many of the {@code rows} of uci.csv get another value
 */
record CompressionCost(double sizeShare, double lossDb, int changed, int rows) {
    static CompressionCost of(Workload capture, int mantissaBits) {
        Reception plain = receive(capture, IqFrame.UNCOMPRESSED);
        Reception compressed = receive(capture, mantissaBits);
        DoubleSummaryStatistics lossDb = new DoubleSummaryStatistics();
        int changed = 0;
        int rows = 0;
        for (int i = 0; i < plain.subframes().size(); i++) {
            for (Uci before : plain.subframes().get(i).results()) {
                Uci after = compressed.subframes().get(i).find(before.rnti(), before.kind());
                Measurement was = before.measurement();
                Measurement is = after == null ? null : after.measurement();
                rows++;
                if (after == null || !after.value().equals(before.value())) {
                    changed++;
                } else if (was != null && is != null) {
                    lossDb.accept(was.snrDb() - is.snrDb());
                }
            }
        }
        return new CompressionCost((double) compressed.bytes() / plain.bytes(), lossDb.getAverage(), changed, rows);
    }

    private static Reception receive(Workload capture, int mantissaBits) {
        try (Source source = capture.open()) {
            CellConfig cell = source.info().timeline().at(source.info().firstTti());
            Occasions occasions = new Occasions(cell);
            CellDecoder decoder = new CellDecoder(cell);
            FrameDemodulator demodulator = new FrameDemodulator();
            List<SubframeUci> subframes = new ArrayList<>();
            long bytes = 0;
            for (UplinkSubframe next = source.capture().next();
                    next != null;
                    next = source.capture().next()) {
                GridRegion region = occasions.region(next.plan());
                List<Grid> grids = new ArrayList<>();
                for (AntennaFrame antenna : next.antennas()) {
                    byte[] record = Topics.IQ
                            .codec()
                            .encode(new IqFrame(0, 0, region, (AntennaFrame.Samples) antenna, mantissaBits));
                    bytes += record.length;
                    grids.add(demodulator.demodulate(
                            Topics.IQ.codec().decode(record).samples(), region));
                }
                subframes.add(decoder.decode(next.plan(), grids));
            }
            return new Reception(subframes, bytes);
        }
    }

    private record Reception(List<SubframeUci> subframes, long bytes) {}
}
