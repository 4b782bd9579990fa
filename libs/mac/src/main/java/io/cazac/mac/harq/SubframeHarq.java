package io.cazac.mac.harq;

import java.util.List;

/**
 * The outcomes whose feedback fell in one uplink subframe.
 *
 * @param tti that uplink subframe
 * @param outcomes by RNTI, then by codeword
 */
public record SubframeHarq(long tti, List<HarqOutcome> outcomes) {
    public SubframeHarq {
        outcomes = List.copyOf(outcomes);
    }
}
