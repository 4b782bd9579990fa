package io.cazac.mac.allocate;

import io.cazac.mac.occasion.Assignment;
import java.util.List;

/**
 * An assignment, with what only the downlink needs to know of it.
 *
 * @param aggregationLevel the CCEs of its PDCCH: 1, 2, 4 or 8
 * @param firstRb where its PDSCH starts
 */
public record DownlinkAssignment(
        Assignment assignment, int aggregationLevel, int firstRb, int rbCount, List<Codeword> codewords) {
    public DownlinkAssignment {
        codewords = List.copyOf(codewords);
        if (codewords.size() != assignment.codewords()) {
            throw new IllegalArgumentException(
                    "an assignment of " + assignment.codewords() + " codewords describes " + codewords.size());
        }
    }

    /**
     * One transport block.
     *
     * @param mcs I-MCS of TS 36.213 Table 7.1.7.1-1, 0 to 28
     */
    public record Codeword(int mcs, boolean retransmission) {}
}
