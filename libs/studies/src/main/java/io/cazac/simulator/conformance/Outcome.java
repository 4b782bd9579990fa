package io.cazac.simulator.conformance;

import io.cazac.simulator.score.ErrorCurve;
import io.cazac.simulator.score.ErrorRate;
import java.util.Optional;

/**
 * What one test measured.
 *
 * @param falseAlarms over all the curve's SNRs; no trials where DTX detection is off
 */
public record Outcome(Requirement requirement, ErrorCurve curve, ErrorRate falseAlarms) {
    /** Returns the SNR at which the limit is met, or empty if it was not met at any that was tried. */
    public Optional<ErrorCurve.Crossing> crossing() {
        return curve.crossing(Requirement.ERROR_LIMIT);
    }

    /** Returns how far below the standard's SNR that is: minus infinity if there is none. */
    public double marginDb() {
        return crossing().map(met -> requirement.snrDb() - met.snrDb()).orElse(Double.NEGATIVE_INFINITY);
    }

    /** Returns whether the limit is met at the standard's SNR, with no {@link ErrorRate#exceeds excess} of false alarms. */
    public boolean passes() {
        return marginDb() >= 0 && !falseAlarms.exceeds(Requirement.FALSE_ALARM_LIMIT);
    }

    /** Returns whether it passes by the {@link Procedure#goalDb goal} as well. */
    public boolean meetsGoal() {
        return passes() && marginDb() >= requirement.procedure().goalDb();
    }
}
