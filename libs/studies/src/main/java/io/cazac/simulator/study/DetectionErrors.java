package io.cazac.simulator.study;

import io.cazac.simulator.score.ErrorRate;
import java.util.List;

/**
 * A detector's error rates.
 *
 * @param lost transmissions that it missed or read wrongly
 * @param falseAlarms DTX occasions on which it detected a transmission
 */
record DetectionErrors(ErrorRate lost, ErrorRate falseAlarms) {
    static final DetectionErrors NONE = new DetectionErrors(ErrorRate.NONE, ErrorRate.NONE);

    static DetectionErrors sent(boolean lost) {
        return new DetectionErrors(new ErrorRate(lost ? 1 : 0, 1), ErrorRate.NONE);
    }

    static DetectionErrors silent(boolean detected) {
        return new DetectionErrors(ErrorRate.NONE, new ErrorRate(detected ? 1 : 0, 1));
    }

    static DetectionErrors sum(List<DetectionErrors> each) {
        return each.stream().reduce(NONE, DetectionErrors::plus);
    }

    DetectionErrors plus(DetectionErrors other) {
        return new DetectionErrors(lost.plus(other.lost), falseAlarms.plus(other.falseAlarms));
    }

    Estimate lossRate() {
        return Estimate.of(lost);
    }

    Estimate falseAlarmRate() {
        return Estimate.of(falseAlarms);
    }
}
