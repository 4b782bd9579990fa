package io.cazac.capture.sync;

/**
 * Where a cell's signal was found.
 *
 * @param position the sample, with its fraction, at which a subframe starts for a UE of the mean delay
 * @param subframe that subframe's number, 0 to 9
 * @param frequencyHz the error that all UEs share, or 0 if they share none worth removing
 * @param score how sure the find is in the weaker slot, in standard deviations
 * @param fit greatest with the right sequences, of all that share the cell's shift hopping
 */
record Fix(double position, int subframe, double frequencyHz, double score, double fit) {}
