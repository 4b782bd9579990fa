package io.cazac.mac.prach;

import java.util.Comparator;
import java.util.List;

/**
 * The preambles of one occasion.
 *
 * @param tti the subframe in which they start
 * @param preambles kept in the order of their indices
 */
public record SubframePrach(long tti, List<Preamble> preambles) {
    public SubframePrach {
        preambles = preambles.stream()
                .sorted(Comparator.comparingInt(Preamble::index))
                .toList();
    }
}
