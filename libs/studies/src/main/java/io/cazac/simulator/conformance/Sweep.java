package io.cazac.simulator.conformance;

import io.cazac.simulator.score.ErrorCurve;
import io.cazac.simulator.score.ErrorRate;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Measures one test's error curve in steps of 1 dB, with the most trials at the two SNRs that bracket the limit. */
public final class Sweep {
    /** The search's ends, in dB below the standard's SNR. */
    private static final int MIN_MARGIN_DB = -6;

    private static final int MAX_MARGIN_DB = 15;

    /** Extra points at SNRs below the crossing, for the chart. */
    private static final int LOW_SNR_STEPS = 3;

    private final Requirement requirement;
    private final Method method;
    private final NavigableMap<Integer, TestBench> byMarginDb = new TreeMap<>();

    private Sweep(Requirement requirement, Method method) {
        this.requirement = requirement;
        this.method = method;
    }

    /** Runs a test. The outcome depends on the requirement and the method alone. */
    public static Outcome run(Requirement requirement, Method method) {
        return new Sweep(requirement, method).run();
    }

    /** Runs tests in parallel, and hands each outcome to a listener, on the caller's thread and in the tests' order. */
    public static List<Outcome> runAll(
            List<Requirement> requirements, Method method, int threads, Consumer<Outcome> listener) {
        return Parallel.run(requirements, requirement -> run(requirement, method), threads, listener);
    }

    private Outcome run() {
        int coarseTrials = method.trials() / 10;
        int marginDb = search(search(requirement.procedure().goalDb() + 1, coarseTrials), method.trials());
        for (int step = 1; step <= LOW_SNR_STEPS; step++) {
            measure(marginDb + 1 + step, coarseTrials);
        }
        measure(0, method.trials() / 3);
        // A coarse point at a higher SNR may exceed the limit by chance. Measure it fully, or it would count as the
        // crossing.
        for (int better : byMarginDb.headMap(marginDb).keySet()) {
            if (!meetsLimit(better, coarseTrials)) {
                measure(better, method.trials());
            }
        }
        ErrorCurve curve = new ErrorCurve(byMarginDb.entrySet().stream()
                .map(step -> new ErrorCurve.Point(
                        snrDb(step.getKey()), step.getValue().errors()))
                .toList());
        ErrorRate falseAlarms =
                byMarginDb.values().stream().map(TestBench::falseAlarms).reduce(ErrorRate.NONE, ErrorRate::plus);
        return new Outcome(requirement, curve, falseAlarms);
    }

    /** Returns a margin at which the limit is met, and at 1 dB more is not. */
    private int search(int startDb, int trials) {
        int marginDb = startDb;
        while (!meetsLimit(marginDb, trials) && marginDb > MIN_MARGIN_DB) {
            marginDb--;
        }
        while (meetsLimit(marginDb + 1, trials) && marginDb < MAX_MARGIN_DB) {
            marginDb++;
        }
        return marginDb;
    }

    private boolean meetsLimit(int marginDb, int trials) {
        return measure(marginDb, trials).rate() <= Requirement.ERROR_LIMIT;
    }

    private ErrorRate measure(int marginDb, int trials) {
        return byMarginDb
                .computeIfAbsent(marginDb, key -> new TestBench(requirement, snrDb(key), method))
                .runTo(trials)
                .errors();
    }

    private double snrDb(int marginDb) {
        return requirement.snrDb() - marginDb;
    }
}
