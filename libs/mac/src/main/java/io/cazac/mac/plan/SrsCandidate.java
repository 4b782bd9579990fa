package io.cazac.mac.plan;

import io.cazac.phy.srs.SrsResource;
import io.cazac.phy.srs.SrsUeConfig;

/**
 * A band of the code tree, a comb and a cyclic shift. Every band but the widest hops over the whole tree.
 *
 * @param level the first level of the tree that has its width
 * @param position freqDomainPosition
 */
record SrsCandidate(int level, int position, int comb, int shift, int periodMs)
        implements ResourceCandidate<SrsCandidate> {
    private static final int POSITIONS = 24;

    static SrsCandidate of(SrsUeConfig ue) {
        return new SrsCandidate(ue.bandwidth(), ue.frequencyPosition(), ue.comb(), ue.cyclicShift(), ue.period());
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
    public boolean clashesWith(SrsCandidate other) {
        return level != other.level || (shift == other.shift && mayShareBand(other));
    }

    @Override
    public double couplingTo(SrsCandidate other) {
        return mayShareBand(other)
                ? ResourceCandidate.coupling(ResourceCandidate.distance(shift, other.shift, SrsResource.CYCLIC_SHIFTS))
                : 0;
    }

    /** UEs of one period hop in step, and so stay apart (TS 36.211 5.5.3.2). */
    private boolean mayShareBand(SrsCandidate other) {
        return position == other.position || periodMs != other.periodMs;
    }
}
