package io.cazac.mac.occasion;

import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.internal.Ranges;

/**
 * A downlink assignment. The cell's {@link FrameStructure} says when the UE answers it.
 *
 * @param tti the subframe in which it was sent
 * @param cce the lowest CCE of its PDCCH, which selects the ACK resource
 * @param codewords 1 or 2
 * @param harqProcess 0 to 7
 */
public record Assignment(long tti, int rnti, int cce, int codewords, int harqProcess) {
    /**
     * Subframes from an assignment to its feedback in FDD.
     *
     * @deprecated ask the cell's {@link FrameStructure}
     */
    @Deprecated
    public static final int FEEDBACK_DELAY = FrameStructure.LEAST_DELAY;

    /** Downlink HARQ processes of a UE in FDD (TS 36.213 7). */
    public static final int HARQ_PROCESSES = 8;

    public Assignment {
        UeConfig.checkRnti(rnti);
        if (cce < 0) {
            throw new IllegalArgumentException("cce is " + cce + "; allowed: 0 or more");
        }
        Ranges.check("codewords", codewords, 1, 2);
        Ranges.check("harq_process", harqProcess, 0, HARQ_PROCESSES - 1);
    }

    /**
     * The uplink subframe that carries the feedback in FDD.
     *
     * @deprecated use {@link FrameStructure#ackTti}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // The caller should ask its own cell's frame structure.
    public long feedbackTti() {
        return FrameStructure.FDD.ackTti(tti);
    }
}
