package io.cazac.receiver;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.prach.SubframePrach;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.uci.SubframeUci;
import org.jspecify.annotations.Nullable;

/**
 * All that the receiver makes of one subframe.
 *
 * @param cell the configuration that held in it
 * @param plan what was scheduled
 * @param uci what was heard
 * @param harq what became of each codeword that it answers
 * @param pusch what became of each PUSCH that the plan describes
 * @param prach the random access occasion that ends in it, or null
 */
public record SubframeResults(
        CellConfig cell,
        SubframePlan plan,
        SubframeUci uci,
        SubframeHarq harq,
        SubframePusch pusch,
        @Nullable SubframePrach prach) {
    public long tti() {
        return plan.tti();
    }
}
