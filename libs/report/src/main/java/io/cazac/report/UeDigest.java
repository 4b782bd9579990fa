package io.cazac.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UplinkChannel;
import org.jspecify.annotations.Nullable;

/** All that the page shows of one UE. */
final class UeDigest {
    private final Timeline timeline = new Timeline();
    private @Nullable SoundingProfile sounding;
    private boolean fast;
    private boolean granted;

    Timeline timeline() {
        return timeline;
    }

    /** Notes that the UE has a grant, and returns whether it is its first. */
    boolean grant() {
        boolean first = !granted;
        granted = true;
        return first;
    }

    void add(int bin, Uci row) {
        UciKind kind = row.kind();
        if (kind == UciKind.PMI || kind == UciKind.CQI_DELTA) {
            return; // These repeat their report's measurement.
        }
        MetricSums sums = timeline.at(bin);
        Measurement heard = row.measurement();
        // A row on the PUSCH repeats the measurement of that PUSCH.
        if (heard != null && row.channel() != UplinkChannel.PUSCH) {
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

    void add(int bin, PuschResult result) {
        MetricSums sums = timeline.at(bin);
        sums.count(Metric.GRANTS);
        switch (result.crc()) {
            case OK -> sums.count(Metric.PUSCH_OK);
            case FAIL -> sums.count(Metric.PUSCH_FAILED);
            case DTX -> sums.count(Metric.PUSCH_MISSED);
            case LOST -> {}
        }
        if (result.block() != null) {
            sums.count(Metric.BLOCKS);
            sums.add(Metric.BYTES, result.block().size());
        }
        Measurement heard = result.measurement();
        if (heard != null) {
            track(sums, heard);
            sums.count(Metric.PUSCH_COUNT);
            sums.add(Metric.PUSCH_SNR_DB, heard.snrDb());
        }
        // A PUSCH that is too weak to measure may still give a good block.
        int received = result.crc() == CrcResult.OK || result.crc() == CrcResult.FAIL ? 1 : 0;
        if (result.crc() != CrcResult.LOST) {
            sums.count(Metric.EXPECTED);
            sums.add(Metric.HEARD, received);
        }
        if (result.attempt() == 1 && result.blockBytes() > 0) {
            sums.count(Metric.MCS_COUNT);
            sums.add(Metric.MCS, result.grant().mcs());
            sums.add(Metric.FIRST_ATTEMPTS, received);
            sums.add(Metric.FIRST_FAILURES, result.crc() == CrcResult.FAIL ? 1 : 0);
        }
    }

    /** Writes the UE's rows of the tables, and its SRS. Its throughput is over a span of this many milliseconds. */
    void write(ObjectNode json, MetricSums total, long spanMs) {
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
        if (total.of(Metric.GRANTS) > 0) {
            json.put("grants", total.of(Metric.GRANTS))
                    .put("missedGrants", total.of(Metric.PUSCH_MISSED))
                    .put("blocks", total.of(Metric.BLOCKS))
                    .put("bytes", total.of(Metric.BYTES));
            json.set("blerPercent", Json.rounded(total.blerPercent(), 1));
            json.set("throughputKbps", Json.rounded((double) Byte.SIZE * total.of(Metric.BYTES) / spanMs, 1));
            json.set("mcs", Json.rounded(total.mcs(), 1));
            json.set("puschSnrDb", Json.rounded(total.puschSnrDb(), 1));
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

    /** Writes {@code [bin, good, failed, missed, bytes, SNR]} for each bin that has a grant, if any has. */
    void writePuschTimeline(ObjectNode json) {
        timeline.forEach((sums, bin) -> {
            if (sums.of(Metric.GRANTS) > 0) {
                json.withArrayProperty("puschTimeline")
                        .addArray()
                        .add(bin)
                        .add(sums.of(Metric.PUSCH_OK))
                        .add(sums.of(Metric.PUSCH_FAILED))
                        .add(sums.of(Metric.PUSCH_MISSED))
                        .add(sums.of(Metric.BYTES))
                        .add(Json.rounded(sums.puschSnrDb(), 1));
            }
        });
    }

    /** Timing and Doppler shift are the UE's own, on any channel. The SNR depends on the channel's power control. */
    private static void track(MetricSums sums, Measurement heard) {
        sums.count(Metric.MEASUREMENT_COUNT);
        sums.add(Metric.TIMING_US, heard.timingUs());
        sums.add(Metric.DOPPLER_HZ, heard.dopplerHz());
    }

    private void measure(MetricSums sums, UciValue value, Measurement heard) {
        fast = heard.fast();
        track(sums, heard);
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
