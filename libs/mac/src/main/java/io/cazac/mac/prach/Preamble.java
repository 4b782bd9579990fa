package io.cazac.mac.prach;

/**
 * A random access preamble that was heard: one row of prach.csv.
 *
 * @param index its place among the cell's 64
 * @param timingAdvance what the random access response would carry, in steps of 16 Ts (TS 36.213 4.2.3)
 * @param delayUs the round trip
 * @param snrDb for each antenna, in the PRACH's own bandwidth
 */
public record Preamble(int index, int timingAdvance, double delayUs, double snrDb) {}
