package io.cazac.receiver.internal.sync;

/**
 * The result of {@link Acquisition}.
 *
 * @param position the sample at which the first whole subframe starts
 * @param delayUs the UEs' mean delay from that boundary
 * @param frequencyHz the error to remove
 */
record InitialSync(long position, long tti, double delayUs, double frequencyHz, SyncState state) {
    /** Whether the signal confirms the timing in use. */
    enum SyncState {
        /** The cell's PUCCH was detected at this timing. */
        CONFIRMED,
        /** No PUCCH has been detected yet. */
        UNCONFIRMED,
        /** The PUCCH has another subframe number or other sequences than were given. The given ones are kept. */
        CONTRADICTED
    }
}
