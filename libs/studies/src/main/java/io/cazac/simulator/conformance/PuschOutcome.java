package io.cazac.simulator.conformance;

import io.cazac.simulator.conformance.PuschRequirement.Clause;
import io.cazac.simulator.score.ErrorRate;
import java.util.ArrayList;
import java.util.List;

/**
 * What one PUSCH test measured: at 2 dB below the standard's SNR, then at 1 dB below, then at that SNR, until it was met.
 *
 * @param falseAlarms over all the steps; only clause 8.2.4 has trials
 */
record PuschOutcome(PuschRequirement requirement, List<Step> steps, ErrorRate falseAlarms) {
    static final int AIM_DB = 2;
    static final int GOAL_DB = 1;

    /** A share this many standard errors from the limit is on that side of it with 99 % confidence. */
    private static final double Z_99 = 2.33;

    /** The measurement at one SNR. */
    record Step(int marginDb, double snrDb, Share share, double limit) {
        boolean met() {
            return share.value() >= limit;
        }

        double standardError() {
            return share.standardError(limit);
        }

        boolean settled() {
            return Math.abs(share.value() - limit) > Z_99 * standardError();
        }
    }

    /** Runs a test. At each SNR the subframes double until the answer is settled, or the method's trials are spent. */
    static PuschOutcome measure(PuschRequirement requirement, Method method) {
        long most = method.trials() / (requirement.clause() == Clause.ACK ? 2 : 10);
        List<Step> steps = new ArrayList<>();
        ErrorRate falseAlarms = ErrorRate.NONE;
        for (int marginDb = AIM_DB; marginDb >= 0; marginDb--) {
            double snrDb = requirement.snrDb() - marginDb;
            var bench = new PuschBench(requirement, snrDb, method);
            Step step;
            long subframes = bench.leastSubframes();
            do {
                step = new Step(marginDb, snrDb, bench.runTo(subframes), requirement.percent() / 100.0);
                subframes *= 2;
            } while (!step.settled() && subframes <= most);
            steps.add(step);
            falseAlarms = falseAlarms.plus(bench.falseAlarms());
            if (step.met()) {
                break;
            }
        }
        return new PuschOutcome(requirement, List.copyOf(steps), falseAlarms);
    }

    /** Returns the step at which the limit was met, or else that at the standard's SNR. */
    Step last() {
        return steps.get(steps.size() - 1);
    }

    boolean passes() {
        return passesBy(0);
    }

    boolean passesBy(int marginDb) {
        return last().met() && last().marginDb >= marginDb && !falseAlarms.exceeds(Requirement.FALSE_ALARM_LIMIT);
    }

    String verdict() {
        return passesBy(GOAL_DB) ? "pass" : passes() ? "pass by under " + GOAL_DB + " dB" : "FAIL";
    }
}
