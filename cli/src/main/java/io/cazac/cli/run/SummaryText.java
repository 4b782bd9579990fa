package io.cazac.cli.run;

import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.uci.UciKind;
import io.cazac.services.ingest.Traffic;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** The few lines that end a run on the terminal. */
public final class SummaryText {
    private static final List<UciKind> SHOWN = List.of(UciKind.ACK, UciKind.SR, UciKind.CQI, UciKind.RI, UciKind.SRS);

    private SummaryText() {}

    public static void print(RunSummary summary, PrintWriter out) {
        Counts counts = summary.counts();
        out.format(
                Locale.ROOT,
                "Cell %d: %,d %s from TTI %d in %.2f s, %.2f times real time%n",
                summary.info().cell().carrier().cellId(),
                counts.subframes(),
                counts.subframes() == 1 ? "subframe" : "subframes",
                summary.info().firstTti(),
                summary.seconds(),
                summary.timesRealTime());
        for (UciKind kind : SHOWN) {
            if (counts.occasions(kind) > 0) {
                out.format(
                        Locale.ROOT,
                        "  %-8s %,d heard of %,d%s%s%n",
                        kind,
                        counts.rows(kind, Counts.Outcome.HEARD),
                        counts.occasions(kind),
                        ifAny(counts.rows(kind, Counts.Outcome.LOST), "lost"),
                        ifAny(counts.rows(kind, Counts.Outcome.PUSCH), "on the PUSCH"));
            }
        }
        if (counts.occasions(UciKind.ACK) > 0) {
            out.format(
                    Locale.ROOT,
                    "  HARQ     %,d done%s%s%s%n",
                    counts.codewords(HarqAction.DONE),
                    ifAny(counts.codewords(HarqAction.RETRANSMIT), "to retransmit"),
                    ifAny(counts.codewords(HarqAction.DROP), "dropped"),
                    ifAny(counts.codewords(HarqAction.UNKNOWN), "unknown"));
        }
        printData(counts, out);
        Traffic traffic = summary.traffic();
        if (traffic != null) {
            out.format(
                    Locale.ROOT,
                    "  Latency  median %.1f ms, 99th percentile %.1f ms%n",
                    traffic.latencyMs(50),
                    traffic.latencyMs(99));
        }
    }

    private static void printData(Counts counts, PrintWriter out) {
        if (counts.transmissions() > 0) {
            out.format(
                    Locale.ROOT,
                    "  PUSCH    %,d ok of %,d%s%s%s%n",
                    counts.transmissions(CrcResult.OK),
                    counts.transmissions(),
                    ifAny(counts.transmissions(CrcResult.FAIL), "failed"),
                    ifAny(counts.transmissions(CrcResult.DTX), "not sent"),
                    ifAny(counts.transmissions(CrcResult.LOST), "lost"));
            out.format(Locale.ROOT, "  Blocks   %,d good%s%n", counts.blocks(), ifAny(counts.blockBytes(), "bytes"));
        }
        if (counts.preambles() > 0) {
            out.format(Locale.ROOT, "  PRACH    %,d heard%n", counts.preambles());
        }
    }

    private static String ifAny(long count, String words) {
        return count == 0 ? "" : String.format(Locale.ROOT, ", %,d %s", count, words);
    }
}
