package io.cazac.simulator;

import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import java.util.List;

/**
 * One subframe of a simulation.
 *
 * @param truth the rows that a perfect receiver would write; only SRS has measurements
 * @param antennas what each antenna received
 * @param <T> the form of that: a grid, or samples
 */
public record SimulatedSubframe<T>(SubframePlan plan, SubframeUci truth, List<T> antennas) {}
