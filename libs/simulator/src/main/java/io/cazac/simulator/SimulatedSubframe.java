package io.cazac.simulator;

import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import java.util.List;

/**
 * One subframe of a simulation.
 *
 * @param truth the rows that a perfect receiver would write; only SRS has measurements
 * @param antennas what each antenna received
 * @param pusch what came of each grant that the plan describes, by RNTI
 * @param <T> the form of that: a grid, or samples
 */
public record SimulatedSubframe<T>(SubframePlan plan, SubframeUci truth, List<T> antennas, List<SentPusch> pusch) {
    /** A subframe with no described grant. */
    public SimulatedSubframe(SubframePlan plan, SubframeUci truth, List<T> antennas) {
        this(plan, truth, antennas, List.of());
    }
}
