package io.cazac.receiver.internal.sync;

/**
 * A cell's estimated subframe timing and frequency error.
 *
 * @param position the sample, with its fraction, at which a subframe starts for a UE of the mean delay
 * @param subframe that subframe's number, 0 to 9
 * @param frequencyHz the error common to all UEs, or 0 if it is not significant
 * @param score the detection statistic, {@link SyncMetrics#score}
 * @param fit {@link SyncMetrics#fit}, which ranks base sequences that share the cell's shift hopping
 */
record SyncEstimate(double position, int subframe, double frequencyHz, double score, double fit) {}
