package io.cazac.simulator.conformance;

import static io.cazac.mac.allocate.TimingAdvance.STEP_US;

/** The delay of TS 36.104 Annex B.4, less the timing advance that the receiver's own estimates have led to. */
final class MovingUe {
    private static final double SWING_US = 5;
    private static final int ESTIMATES_PER_COMMAND = 8;
    private static final int LEAST_PERIOD_TURNS = 500;
    private static final int TRIALS_PER_TURN = 20;

    private final long periodTurns;
    private double advanceUs;
    private double estimateSumUs;
    private int estimates;

    /** The standard's swing takes 157 s or 48 s. With too few trials for that, the UE moves faster, which is harder to follow. */
    MovingUe(PuschRequirement requirement, Method method, int turnMs) {
        double radiansPerSecond = requirement.frc() == ReferenceChannel.A7 ? 0.04 : 0.13;
        periodTurns = Math.min(
                Math.round(2000 * Math.PI / radiansPerSecond / turnMs),
                Math.max(LEAST_PERIOD_TURNS, method.trials() / TRIALS_PER_TURN));
    }

    long periodTurns() {
        return periodTurns;
    }

    double timingUs(long turn) {
        return SWING_US * StrictMath.sin(2 * Math.PI * turn / periodTurns) - advanceUs;
    }

    /** Takes the receiver's estimate. A command holds from the next turn on, which is later than the 6 ms that it takes. */
    void measured(double timingUs) {
        estimateSumUs += timingUs;
        if (++estimates == ESTIMATES_PER_COMMAND) {
            advanceUs += STEP_US * Math.round(estimateSumUs / estimates / STEP_US);
            estimateSumUs = 0;
            estimates = 0;
        }
    }
}
