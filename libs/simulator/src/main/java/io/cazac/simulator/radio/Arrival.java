package io.cazac.simulator.radio;

/**
 * What a perfect receiver would measure of a link over some RBs, in one symbol, in the fade of the moment.
 *
 * @param snrDb the mean over the elements and the antennas
 * @param timingUs the power-weighted delay, from the slope of the phase across the band
 */
public record Arrival(double snrDb, double timingUs) {}
