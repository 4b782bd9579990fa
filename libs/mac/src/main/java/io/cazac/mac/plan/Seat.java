package io.cazac.mac.plan;

/** A resource that a UE can hold, apart from when it holds it. Its methods speak of two seats of one group in one subframe. */
interface Seat<S extends Seat<S>> {
    /** Names the resource, alike in every plan. */
    int id();

    /** Seats of different groups never disturb each other. */
    int group();

    boolean clashesWith(S other);

    /** How close two seats are that do not clash. */
    double closenessTo(S other);

    /** What it costs to take this seat whoever else is there, on the scale of closeness. */
    default double cost() {
        return 0;
    }

    /** The distance of two cyclic shifts around their circle. */
    static int distance(int shift, int otherShift, int shiftCount) {
        int apart = Math.abs(shift - otherShift);
        return Math.min(apart, shiftCount - apart);
    }

    /** Halves with each shift, so that the least sum has the widest gaps. Powers of two add up alike on every machine. */
    static double closeness(int distance) {
        return 1.0 / (1 << distance);
    }
}
