package io.cazac.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import org.jspecify.annotations.Nullable;

/** All that the page shows of one UE. */
final class UeDigest {
    private final Timeline timeline = new Timeline();
    private @Nullable SoundingProfile sounding;
    private boolean fast;

    Timeline timeline() {
        return timeline;
    }

    void add(int bin, Uci row) {
        UciKind kind = row.kind();
        if (kind == UciKind.PMI || kind == UciKind.CQI_DELTA) {
            return; // These repeat their report's measurement.
        }
        MetricSums sums = timeline.at(bin);
        Measurement heard = row.measurement();
        if (heard != null) {
            measure(sums, row.value(), heard);
        }
        if (kind == UciKind.SR) {
            sums.add(Metric.REQUESTS, heard == null ? 0 : 1);
        } else if (heard != null || row.value() == UciValue.Absent.DTX) {
            sums.count(Metric.EXPECTED);
            sums.add(Metric.HEARD, heard == null ? 0 : 1);
        }
        if (kind == UciKind.CQI && row.value() instanceof UciValue.Index cqi) {
            sums.count(Metric.CQI_COUNT);
            sums.add(Metric.CQI, cqi.value());
        }
    }

    void add(int bin, HarqOutcome outcome) {
        MetricSums sums = timeline.at(bin);
        switch (outcome.feedback()) {
            case ACK -> sums.count(Metric.ACK);
            case NACK -> sums.count(Metric.NACK);
            case DTX -> sums.count(Metric.DTX);
            case LOST, PUSCH -> {}
        }
        if (outcome.action() == HarqAction.RETRANSMIT) {
            sums.count(Metric.RETRANSMITTED);
        } else if (outcome.action() == HarqAction.DROP) {
            sums.count(Metric.DROPPED);
        }
    }

    /** Writes the UE's row of the table, and its SRS. */
    void write(ObjectNode json, MetricSums total) {
        json.put("codewords", total.codewords())
                .put("retransmitted", total.of(Metric.RETRANSMITTED))
                .put("dropped", total.of(Metric.DROPPED))
                .put("requests", total.of(Metric.REQUESTS))
                .put("fast", fast);
        json.set("ackPercent", Json.rounded(total.percent(Metric.ACK), 1));
        json.set("nackPercent", Json.rounded(total.percent(Metric.NACK), 1));
        json.set("dtxPercent", Json.rounded(total.percent(Metric.DTX), 1));
        json.set("cqi", Json.rounded(total.cqi(), 1));
        json.set("snrDb", Json.rounded(total.snrDb(), 1));
        json.set("timingUs", Json.rounded(total.timingUs(), 2));
        json.set("dopplerHz", Json.rounded(total.dopplerHz(), 0));
        if (sounding != null) {
            json.set("srsSnrDb", Json.rounded(sounding.snrDb(), 1));
            sounding.write(json.putArray("srs"));
        }
    }

    /** Adds {@code [bin, ACKs, NACKs, DTXs, SRs, SNR, CQI, timing, Doppler]} for each bin that is not empty. */
    void writeTimeline(ArrayNode bins) {
        timeline.forEach((sums, bin) -> bins.addArray()
                .add(bin)
                .add(sums.of(Metric.ACK))
                .add(sums.of(Metric.NACK))
                .add(sums.of(Metric.DTX))
                .add(sums.of(Metric.REQUESTS))
                .add(Json.rounded(sums.snrDb(), 1))
                .add(Json.rounded(sums.cqi(), 1))
                .add(Json.rounded(sums.timingUs(), 2))
                .add(Json.rounded(sums.dopplerHz(), 0)));
    }

    private void measure(MetricSums sums, UciValue value, Measurement heard) {
        fast = heard.fast();
        sums.count(Metric.MEASUREMENT_COUNT);
        sums.add(Metric.TIMING_US, heard.timingUs());
        sums.add(Metric.DOPPLER_HZ, heard.dopplerHz());
        if (value instanceof UciValue.Band band) {
            if (sounding == null) {
                sounding = new SoundingProfile();
            }
            sounding.add(band.firstRb(), heard.snrDb(), heard.subbandSnrDb());
        } else {
            sums.count(Metric.PUCCH_COUNT);
            sums.add(Metric.SNR_DB, heard.snrDb());
        }
    }
}
