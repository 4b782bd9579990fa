package io.cazac.services.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.prach.SubframePrach;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.report.Caption;
import io.cazac.report.RunDigest;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.RunSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the dashboard has seen of one run, which need not be its start. Any thread may use an instance. */
final class LiveRun {
    private static final long SILENT_AFTER_MS = 10_000;

    private final RunKey key;
    private final RunDigest digest = RunDigest.live();
    private long firstSeenMs = Long.MAX_VALUE;
    private long lastSeenMs;
    private long lastUciTti = Long.MIN_VALUE;
    private long lastHarqTti = Long.MIN_VALUE;
    private long lastPuschTti = Long.MIN_VALUE;
    private long lastPrachTti = Long.MIN_VALUE;
    private @Nullable RunSetup setup;
    private PlanEvent.@Nullable End end;

    enum Status {
        RUNNING,
        SILENT,
        FINISHED,
        ABORTED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    LiveRun(RunKey key) {
        this.key = key;
    }

    /** Takes a record of any topic. Results that are sent again, as they may be in low-latency mode, count once. */
    synchronized void add(Object value, long timestampMs) {
        firstSeenMs = Math.min(firstSeenMs, timestampMs);
        lastSeenMs = Math.max(lastSeenMs, timestampMs);
        if (value instanceof SubframeUci uci && uci.tti() > lastUciTti) {
            lastUciTti = uci.tti();
            digest.add(uci);
        } else if (value instanceof SubframeHarq harq && harq.tti() > lastHarqTti) {
            lastHarqTti = harq.tti();
            digest.add(harq);
        } else if (value instanceof SubframePusch pusch && pusch.tti() > lastPuschTti) {
            lastPuschTti = pusch.tti();
            digest.add(pusch);
        } else if (value instanceof SubframePrach prach && prach.tti() > lastPrachTti) {
            lastPrachTti = prach.tti();
            digest.add(prach);
        } else if (value instanceof Diagnostic picture) {
            digest.add(picture);
        } else if (value instanceof PlanEvent.Subframe plan) {
            setup = setup == null ? plan.setup() : plan.applyTo(setup);
        } else if (value instanceof PlanEvent.End marker) {
            end = marker;
        }
    }

    RunKey key() {
        return key;
    }

    synchronized long firstSeenMs() {
        return firstSeenMs;
    }

    synchronized long lastSeenMs() {
        return lastSeenMs;
    }

    synchronized Status status(long nowMs) {
        if (end != null && end.aborted()) {
            return Status.ABORTED;
        }
        if (end != null && lastHarqTti >= end.tti() - 1) {
            return Status.FINISHED;
        }
        return nowMs - lastSeenMs > SILENT_AFTER_MS ? Status.SILENT : Status.RUNNING;
    }

    /** Returns the run for the page, with one UE's timeline. */
    synchronized ObjectNode json(int rnti, long nowMs) {
        List<String> facts = new ArrayList<>(
                setup == null ? List.of("Cell " + key.cellId()) : Caption.factsOf(setup.cell(), setup.antennas()));
        facts.add(status(nowMs).toString());
        String note = setup == null ? "The run began earlier, and the figures cover only its latest part." : "";
        List<String> warnings = setup == null ? List.of() : setup.cell().warnings();
        return digest.json(new Caption(key.toString(), note, facts, warnings), other -> other == rnti);
    }
}
