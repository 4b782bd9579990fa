package io.cazac.mac.pusch;

import java.util.List;

/**
 * The outcomes of one subframe's PUSCHs.
 *
 * @param results by RNTI
 */
public record SubframePusch(long tti, List<PuschResult> results) {
    public SubframePusch {
        results = List.copyOf(results);
    }

    public static SubframePusch empty(long tti) {
        return new SubframePusch(tti, List.of());
    }
}
