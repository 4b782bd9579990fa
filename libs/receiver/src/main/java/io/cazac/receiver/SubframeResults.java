package io.cazac.receiver;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;

/**
 * All that the receiver makes of one subframe.
 *
 * @param cell the configuration that held in it
 * @param plan what was scheduled
 * @param uci what was heard
 * @param harq what became of each codeword that it answers
 */
public record SubframeResults(CellConfig cell, SubframePlan plan, SubframeUci uci, SubframeHarq harq) {
    public long tti() {
        return plan.tti();
    }
}
