package io.cazac.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.mac.diagnostic.ControlView;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.mac.diagnostic.Spectrum;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.prach.SubframePrach;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciValue;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** All that the page shows of one run. Its size does not grow with the run's length. Any thread may use an instance. */
public final class RunDigest {
    /** UEs past this many count in the cell's totals only. */
    static final int MAX_UES = 2000;

    private final boolean live;
    private final Map<Integer, UeDigest> ues = new HashMap<>();
    private final UeDigest others = new UeDigest();
    private final TimeAxis axis;
    private final ControlViewHistory controlViews;
    private final PreambleLog preambles = new PreambleLog();
    private @Nullable SpectrumDigest spectrum;
    private long subframes;
    private long lostSubframes;
    private int grantedUes;
    private boolean overflowed;

    private RunDigest(boolean live) {
        this.live = live;
        this.axis = new TimeAxis(live, this::rebin);
        this.controlViews = new ControlViewHistory(live);
    }

    /** Returns a digest whose plots cover the whole run. */
    public static RunDigest whole() {
        return new RunDigest(false);
    }

    /** Returns a digest whose plots follow the latest part of the run. Its table still covers the whole. */
    public static RunDigest live() {
        return new RunDigest(true);
    }

    public synchronized void add(SubframeUci subframe) {
        axis.reach(subframe.tti());
        boolean lost = false;
        for (Uci row : subframe.results()) {
            ue(row.rnti()).add(axis.bin(subframe.tti()), row);
            lost |= row.value() == UciValue.Absent.LOST;
        }
        subframes++;
        lostSubframes += lost ? 1 : 0;
    }

    public synchronized void add(SubframeHarq subframe) {
        axis.reach(subframe.tti());
        for (HarqOutcome outcome : subframe.outcomes()) {
            ue(outcome.rnti()).add(axis.bin(subframe.tti()), outcome);
        }
    }

    public synchronized void add(SubframePusch subframe) {
        axis.reach(subframe.tti());
        for (PuschResult result : subframe.results()) {
            UeDigest ue = ue(result.rnti());
            if (ue.grant()) {
                grantedUes++;
                shareBins();
            }
            ue.add(axis.bin(subframe.tti()), result);
        }
    }

    public synchronized void add(SubframePrach occasion) {
        preambles.add(occasion);
    }

    public synchronized void add(Diagnostic picture) {
        if (picture instanceof Spectrum band) {
            if (spectrum == null || spectrum.bandwidthRbs() != band.bandwidthRbs()) {
                spectrum = new SpectrumDigest(live, band.bandwidthRbs());
            }
            spectrum.add(band);
        } else {
            controlViews.add((ControlView) picture);
        }
    }

    /**
     * Returns what the page's script reads. The two ship together, so this is no stored format.
     *
     * @param timelines the RNTIs whose timelines are wanted, which are most of the bulk
     */
    public synchronized ObjectNode json(Caption caption, IntPredicate timelines) {
        ObjectNode json = Json.NODES.objectNode();
        json.put("name", Json.brief(caption.name())).put("description", Json.brief(caption.description()));
        caption.facts().forEach(json.putArray("facts")::add);
        ArrayNode warnings = json.putArray("warnings");
        caption.warnings().forEach(warning -> warnings.add(Json.brief(warning)));
        if (overflowed) {
            warnings.add("The table has the first " + MAX_UES + " UEs. The others count in the totals only.");
        }
        json.put("subframes", subframes)
                .put("firstTti", axis.firstTti())
                .put("lastTti", axis.lastTti())
                .put("binSubframes", axis.binSubframes());
        SortedMap<Integer, MetricSums> totals = writeUes(json.putArray("ues"), timelines);
        MetricSums cell = writeCell(json.putObject("cell"));
        Verdict.of(cell, totals, lostSubframes, !caption.warnings().isEmpty()).write(json.putObject("verdict"));
        controlViews.write(json.putArray("pictures"));
        if (spectrum != null) {
            spectrum.write(json.putObject("spectrum"));
        }
        if (!preambles.isEmpty()) {
            preambles.write(json.putObject("preambles"));
        }
        return json;
    }

    private MetricSums writeCell(ObjectNode json) {
        UeDigest cell = new UeDigest();
        cell.timeline().add(others.timeline());
        ues.values().forEach(ue -> cell.timeline().add(ue.timeline()));
        MetricSums total = cell.timeline().total();
        cell.write(json, total, axis.spanSubframes());
        cell.writePuschTimeline(json);
        return total;
    }

    private SortedMap<Integer, MetricSums> writeUes(ArrayNode rows, IntPredicate timelines) {
        SortedMap<Integer, MetricSums> totals = new TreeMap<>();
        new TreeMap<>(ues).forEach((rnti, ue) -> {
            MetricSums total = ue.timeline().total();
            totals.put(rnti, total);
            ObjectNode row = rows.addObject().put("rnti", rnti);
            ue.write(row, total, axis.spanSubframes());
            if (timelines.test(rnti)) {
                ue.writeTimeline(row.putArray("timeline"));
                ue.writePuschTimeline(row);
            }
        });
        return totals;
    }

    /** A new UE may change the bins, so ask for a bin only after this. */
    private UeDigest ue(int rnti) {
        UeDigest ue = ues.get(rnti);
        if (ue != null) {
            return ue;
        }
        if (ues.size() == MAX_UES) {
            overflowed = true;
            return others;
        }
        ue = new UeDigest();
        ues.put(rnti, ue);
        shareBins();
        return ue;
    }

    /** A UE with grants has a second timeline, for its PUSCH. */
    private void shareBins() {
        axis.share(ues.size() + grantedUes);
    }

    private void rebin(IntUnaryOperator move) {
        ues.values().forEach(ue -> ue.timeline().rebin(move));
        others.timeline().rebin(move);
    }
}
