package io.cazac.simulator.study;

import io.cazac.simulator.score.ErrorRate;
import java.util.List;

/**
 * What the receiver got wrong.
 *
 * @param lost transmissions that it missed or read wrongly
 * @param phantoms silent occasions on which it heard one
 */
record Errors(ErrorRate lost, ErrorRate phantoms) {
    static final Errors NONE = new Errors(ErrorRate.NONE, ErrorRate.NONE);

    static Errors sent(boolean lost) {
        return new Errors(new ErrorRate(lost ? 1 : 0, 1), ErrorRate.NONE);
    }

    static Errors silent(boolean heard) {
        return new Errors(ErrorRate.NONE, new ErrorRate(heard ? 1 : 0, 1));
    }

    static Errors sum(List<Errors> each) {
        return each.stream().reduce(NONE, Errors::plus);
    }

    Errors plus(Errors other) {
        return new Errors(lost.plus(other.lost), phantoms.plus(other.phantoms));
    }

    Estimate lostShare() {
        return Estimate.of(lost);
    }

    Estimate phantomShare() {
        return Estimate.of(phantoms);
    }
}
