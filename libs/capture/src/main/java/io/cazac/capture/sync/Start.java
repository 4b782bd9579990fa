package io.cazac.capture.sync;

/**
 * How a capture begins.
 *
 * @param position the sample at which the first whole subframe starts
 * @param delayUs how late the UEs are on that boundary
 * @param frequencyHz the error to remove
 */
record Start(long position, long tti, double delayUs, double frequencyHz, Standing standing) {
    /** What the signal has to say of a start. */
    enum Standing {
        /** The cell's PUCCH is where it should be. */
        CONFIRMED,
        /** It has not been seen yet. */
        UNCONFIRMED,
        /** It is there with another subframe number or other sequences, but the user's word stands. */
        CONTRADICTED
    }
}
