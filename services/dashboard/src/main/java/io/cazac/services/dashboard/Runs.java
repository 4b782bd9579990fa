package io.cazac.services.dashboard;

import io.cazac.schemas.RunKey;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The runs that the dashboard keeps. Any thread may use an instance. */
final class Runs {
    static final int MAX_RUNS = 16;

    private final Map<RunKey, LiveRun> runs = new HashMap<>();

    /** Gives a record to its run. A new run takes the place of the longest idle one, and is passed over while none is idle. */
    void add(RunKey key, Object value, long timestampMs) {
        LiveRun run;
        synchronized (runs) {
            if (!runs.containsKey(key) && runs.size() == MAX_RUNS && !makeRoom(timestampMs)) {
                return;
            }
            run = runs.computeIfAbsent(key, LiveRun::new);
        }
        run.add(value, timestampMs);
    }

    List<LiveRun> newestFirst() {
        Map<LiveRun, Long> startsMs = new HashMap<>();
        synchronized (runs) {
            runs.values().forEach(run -> startsMs.put(run, run.firstSeenMs()));
        }
        return startsMs.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean makeRoom(long timestampMs) {
        runs.values().stream()
                .filter(run -> run.status(timestampMs) != LiveRun.Status.RUNNING && run.lastSeenMs() < timestampMs)
                .min(Comparator.comparingLong(LiveRun::lastSeenMs))
                .ifPresent(idle -> runs.remove(idle.key()));
        return runs.size() < MAX_RUNS;
    }
}
