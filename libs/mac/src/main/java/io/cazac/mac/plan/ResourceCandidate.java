package io.cazac.mac.plan;

/** An SR, report or SRS resource, without its period and offset. Its methods compare two of one group in one subframe. */
interface ResourceCandidate<S extends ResourceCandidate<S>> {
    /** Identifies the resource across plans. */
    int id();

    /** Its RB on the PUCCH, or its comb for SRS. Resources of different groups are orthogonal. */
    int group();

    boolean clashesWith(S other);

    /** A measure of the leakage between two resources that do not clash. */
    double couplingTo(S other);

    /** A fixed penalty for using this resource, on the scale of the coupling. */
    default double cost() {
        return 0;
    }

    /** The distance of two cyclic shifts around their circle. */
    static int distance(int shift, int otherShift, int shiftCount) {
        int apart = Math.abs(shift - otherShift);
        return Math.min(apart, shiftCount - apart);
    }

    /** 2^-distance: the least sum has the widest gaps between shifts, and sums are exact on every machine. */
    static double coupling(int distance) {
        return 1.0 / (1 << distance);
    }
}
