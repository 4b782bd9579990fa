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
        Sums sums = timeline.at(bin);
        Measurement heard = row.measurement();
        if (heard != null) {
            measure(sums, row.value(), heard);
        }
        if (kind == UciKind.SR) {
            sums.add(Tally.REQUESTS, heard == null ? 0 : 1);
        } else if (heard != null || row.value() == UciValue.Absent.DTX) {
            sums.count(Tally.EXPECTED);
            sums.add(Tally.HEARD, heard == null ? 0 : 1);
        }
        if (kind == UciKind.CQI && row.value() instanceof UciValue.Index cqi) {
            sums.count(Tally.CQI_COUNT);
            sums.add(Tally.CQI, cqi.value());
        }
    }

    void add(int bin, HarqOutcome outcome) {
        Sums sums = timeline.at(bin);
        switch (outcome.feedback()) {
            case ACK -> sums.count(Tally.ACK);
            case NACK -> sums.count(Tally.NACK);
            case DTX -> sums.count(Tally.DTX);
            case LOST, PUSCH -> {}
        }
        if (outcome.action() == HarqAction.RETRANSMIT) {
            sums.count(Tally.RETRANSMITTED);
        } else if (outcome.action() == HarqAction.DROP) {
            sums.count(Tally.DROPPED);
        }
    }

    /** Writes the UE's row of the table, and its SRS. */
    void write(ObjectNode json, Sums total) {
        json.put("codewords", total.codewords())
                .put("retransmitted", total.of(Tally.RETRANSMITTED))
                .put("dropped", total.of(Tally.DROPPED))
                .put("requests", total.of(Tally.REQUESTS))
                .put("fast", fast);
        json.set("ackPercent", Json.rounded(total.percent(Tally.ACK), 1));
        json.set("nackPercent", Json.rounded(total.percent(Tally.NACK), 1));
        json.set("dtxPercent", Json.rounded(total.percent(Tally.DTX), 1));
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
                .add(sums.of(Tally.ACK))
                .add(sums.of(Tally.NACK))
                .add(sums.of(Tally.DTX))
                .add(sums.of(Tally.REQUESTS))
                .add(Json.rounded(sums.snrDb(), 1))
                .add(Json.rounded(sums.cqi(), 1))
                .add(Json.rounded(sums.timingUs(), 2))
                .add(Json.rounded(sums.dopplerHz(), 0)));
    }

    private void measure(Sums sums, UciValue value, Measurement heard) {
        fast = heard.fast();
        sums.count(Tally.MEASUREMENT_COUNT);
        sums.add(Tally.TIMING_US, heard.timingUs());
        sums.add(Tally.DOPPLER_HZ, heard.dopplerHz());
        if (value instanceof UciValue.Band band) {
            if (sounding == null) {
                sounding = new SoundingProfile();
            }
            sounding.add(band.firstRb(), heard.snrDb(), heard.subbandSnrDb());
        } else {
            sums.count(Tally.PUCCH_COUNT);
            sums.add(Tally.SNR_DB, heard.snrDb());
        }
    }
}
