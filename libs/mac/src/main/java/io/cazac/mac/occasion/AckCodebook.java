package io.cazac.mac.occasion;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.uci.UciValue;
import java.util.ArrayList;
import java.util.List;

/**
 * Maps the outcomes of the assignments that a UE answers in one subframe to the signal that it sends, and back (TS 36.213 10.1).
 * Detectors see only the signals, and HARQ only the outcomes.
 */
public sealed interface AckCodebook permits SingleAssignmentCodebook {
    /** Returns the codebook of one assignment on one carrier. */
    static AckCodebook of(Assignment assignment) {
        return new SingleAssignmentCodebook(assignment);
    }

    /**
     * Returns the codebook of each UE that a plan expects feedback from, by RNTI.
     *
     * @throws IllegalArgumentException if the cell's frame structure does not answer one of the assignments in that subframe
     */
    static List<AckCodebook> allOf(CellConfig cell, SubframePlan plan) {
        List<AckCodebook> codebooks = new ArrayList<>(plan.assignments().size());
        for (Assignment assignment : plan.assignments()) {
            if (cell.frame().ackTti(assignment.tti()) != plan.tti()) {
                throw SubframePlan.notAnswered(assignment, plan.tti());
            }
            codebooks.add(of(assignment));
        }
        return codebooks;
    }

    /** Returns the assignments, in the order of their codewords among the outcomes. */
    List<Assignment> assignments();

    default int rnti() {
        return assignments().get(0).rnti();
    }

    /** Returns the number of outcomes: one for each codeword of each assignment. */
    int codewords();

    /** Returns n-PUCCH(1) of the resource on which the UE answers when no SR or report takes the feedback along. */
    int resourceIndex(CellConfig cell);

    /** Returns how many bits the signal carries. */
    int signalBits();

    /** Returns the bits that a UE sends for these outcomes, the first as the most significant. */
    int encode(UciValue.Ack outcomes);

    /** Returns what a signal's bits prove. An outcome that they leave open is a NACK. */
    UciValue.Ack decode(int bits);
}
