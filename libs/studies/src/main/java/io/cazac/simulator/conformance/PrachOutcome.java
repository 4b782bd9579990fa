package io.cazac.simulator.conformance;

import static io.cazac.simulator.conformance.Requirement.ERROR_LIMIT;

import io.cazac.simulator.score.ErrorRate;

/**
 * What one PRACH test measured.
 *
 * @param marginDb the most whole decibels below the standard's SNR at which the limit was met, up to 2; negative if it was not
 * @param errors at the goal's SNR
 */
record PrachOutcome(PrachRequirement requirement, int marginDb, ErrorRate errors, ErrorRate falseAlarms) {
    static final int GOAL_DB = 1;

    /** An occasion costs far more than an ACK, so a test takes this part of the method's trials. */
    static final int TRIALS_DIVISOR = 10;

    /** A rate over half the limit at the goal's SNR is measured on, with this many times the trials. */
    private static final int CLOSE_CALL_FACTOR = 4;

    static PrachOutcome measure(PrachRequirement requirement, Method method) {
        var bench = new PrachBench(requirement, method.seed());
        int trials = method.trials() / TRIALS_DIVISOR;
        double goalSnrDb = requirement.snrDb() - GOAL_DB;
        ErrorRate errors = bench.errors(goalSnrDb, trials, trials);
        if (errors.rate() > ERROR_LIMIT / 2) {
            errors = errors.plus(bench.errors(goalSnrDb, CLOSE_CALL_FACTOR * trials, trials));
        }
        int nextDb = errors.rate() <= ERROR_LIMIT ? GOAL_DB + 1 : GOAL_DB - 1;
        ErrorRate next = bench.errors(requirement.snrDb() - nextDb, trials, (int) (ERROR_LIMIT * trials) + 1);
        int marginDb = next.rate() <= ERROR_LIMIT ? nextDb : nextDb - 1;
        return new PrachOutcome(requirement, marginDb, errors, bench.falseAlarms(trials / 4));
    }

    boolean passes() {
        return marginDb >= 0 && !falseAlarms.exceeds(PrachRequirement.FALSE_ALARM_LIMIT);
    }

    String verdict() {
        if (!passes()) {
            return "FAIL";
        }
        return marginDb >= GOAL_DB ? "pass" : "pass by under " + GOAL_DB + " dB";
    }
}
