package io.cazac.mac.plan;

import io.cazac.phy.srs.SrsResource;
import io.cazac.phy.srs.SrsUeConfig;

/**
 * A band of the code tree, a comb and a cyclic shift. Every band but the widest hops over the whole tree.
 *
 * @param level the first level of the tree that has its width
 * @param position freqDomainPosition
 */
record SrsSeat(int level, int position, int comb, int shift, int periodMs) implements Seat<SrsSeat> {
    private static final int POSITIONS = 24;

    static SrsSeat of(SrsUeConfig ue) {
        return new SrsSeat(ue.bandwidth(), ue.frequencyPosition(), ue.comb(), ue.cyclicShift(), ue.period());
    }

    SrsUeConfig at(int offset) {
        return new SrsUeConfig(level, 0, position, SrsUeConfig.configIndex(periodMs, offset), comb, shift, true);
    }

    @Override
    public int id() {
        return ((level * POSITIONS + position) * 2 + comb) * SrsResource.CYCLIC_SHIFTS + shift;
    }

    @Override
    public int group() {
        return comb;
    }

    @Override
    public boolean clashesWith(SrsSeat other) {
        return level != other.level || (shift == other.shift && mayShareBand(other));
    }

    @Override
    public double closenessTo(SrsSeat other) {
        return mayShareBand(other) ? Seat.closeness(Seat.distance(shift, other.shift, SrsResource.CYCLIC_SHIFTS)) : 0;
    }

    /** UEs of one period hop in step, and so stay apart (TS 36.211 5.5.3.2). */
    private boolean mayShareBand(SrsSeat other) {
        return position == other.position || periodMs != other.periodMs;
    }
}
