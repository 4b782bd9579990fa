package io.cazac.cli.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.uci.UciKind;
import io.cazac.services.ingest.Traffic;
import java.util.Locale;

/** Writes summary.json. */
record SummaryFile(OutputFolder folder) implements RunOutput {
    private static final int FORMAT_VERSION = 1;

    @Override
    public void finish(RunSummary summary) {
        RunInfo info = summary.info();
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("formatVersion", FORMAT_VERSION);
        json.putObject("capture")
                .put("name", info.name())
                .put("description", info.description())
                .put("physCellId", info.cell().carrier().cellId())
                .put("ul-Bandwidth", info.cell().carrier().bandwidthRbs())
                .put("antennas", info.antennas())
                .put("firstTti", info.firstTti());
        putCounts(json.putObject("counts"), summary.counts());
        summary.warnings().forEach(json.putArray("warnings")::add);
        ObjectNode speed = json.putObject("speed")
                .put("seconds", round(summary.seconds()))
                .put("cpuSeconds", round(summary.cpu().toNanos() / 1e9))
                .put("timesRealTime", round(summary.timesRealTime()));
        Traffic traffic = summary.traffic();
        if (traffic == null) {
            json.putNull("latency");
        } else {
            speed.put("frameBytesPerSecond", Math.round(traffic.frameBytes() / summary.seconds()));
            putLatency(json.putObject("latency"), traffic);
            json.put("run", traffic.run().run());
        }
        folder.write("summary.json", json.toPrettyString() + "\n");
    }

    private static void putLatency(ObjectNode json, Traffic traffic) {
        ArrayNode histogram = json.put("medianMs", traffic.latencyMs(50))
                .put("p90Ms", traffic.latencyMs(90))
                .put("p99Ms", traffic.latencyMs(99))
                .put("maxMs", traffic.latencyMs(100))
                .putArray("histogram");
        long withinMs = 1;
        do {
            withinMs *= 2;
            histogram
                    .addObject()
                    .put("withinMs", withinMs)
                    .put("subframes", traffic.latencyUs().getCountBetweenValues(0, 1000 * withinMs));
        } while (withinMs < traffic.latencyMs(100));
    }

    private static void putCounts(ObjectNode json, Counts counts) {
        json.put("subframes", counts.subframes());
        for (UciKind kind : UciKind.values()) {
            ObjectNode rows = json.putObject(kind.text()).put("occasions", counts.occasions(kind));
            for (Counts.Outcome outcome : Counts.Outcome.values()) {
                rows.put(outcome.name().toLowerCase(Locale.ROOT), counts.rows(kind, outcome));
            }
        }
        ObjectNode harq = json.putObject("harq");
        for (HarqAction action : HarqAction.values()) {
            harq.put(action.text(), counts.codewords(action));
        }
        ObjectNode pusch = json.putObject("pusch").put("transmissions", counts.transmissions());
        for (CrcResult crc : CrcResult.values()) {
            pusch.put(crc.text().toLowerCase(Locale.ROOT), counts.transmissions(crc));
        }
        pusch.put("blocks", counts.blocks()).put("bytes", counts.blockBytes());
        json.putObject("prach").put("preambles", counts.preambles());
    }

    private static double round(double value) {
        return Math.rint(value * 1e3) / 1e3;
    }
}
