package io.cazac.services.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The records that one service has lately written. Any thread may use an instance. */
final class Flow {
    private static final long WINDOW_MS = 2000;

    private record Arrival(long atMs, long latencyMs) {}

    private final Deque<Arrival> arrivals = new ArrayDeque<>();
    private @Nullable Long latencyMs;

    /** Counts a record, given the timestamp that ingest gave its subframe. */
    synchronized void add(long ingestedAtMs, long nowMs) {
        forget(nowMs);
        latencyMs = Math.max(0, nowMs - ingestedAtMs);
        arrivals.add(new Arrival(nowMs, latencyMs));
    }

    /** Writes the median latency over the window. An idle service keeps its last figure. */
    synchronized void writeLatency(ObjectNode json, long nowMs) {
        forget(nowMs);
        long[] sorted = arrivals.stream().mapToLong(Arrival::latencyMs).sorted().toArray();
        if (sorted.length > 0) {
            latencyMs = sorted[sorted.length / 2];
        }
        json.put("latencyMs", latencyMs);
    }

    synchronized void writeRate(ObjectNode json, long nowMs) {
        forget(nowMs);
        json.put("subframesPerSecond", arrivals.size() * 1000L / WINDOW_MS);
    }

    private void forget(long nowMs) {
        while (!arrivals.isEmpty() && arrivals.element().atMs() < nowMs - WINDOW_MS) {
            arrivals.remove();
        }
    }
}
