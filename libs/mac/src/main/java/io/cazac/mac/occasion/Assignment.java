package io.cazac.mac.occasion;

import io.cazac.mac.config.UeConfig;
import io.cazac.phy.internal.Ranges;

/**
 * A downlink assignment, which the UE answers four subframes later.
 *
 * @param tti the subframe in which it was sent
 * @param cce the lowest CCE of its PDCCH, which selects the ACK resource
 * @param codewords 1 or 2
 * @param harqProcess 0 to 7
 */
public record Assignment(long tti, int rnti, int cce, int codewords, int harqProcess) {
    /** Subframes from an assignment to its feedback, and from a grant to its PUSCH (TS 36.213 10.2, 8). */
    public static final int FEEDBACK_DELAY = 4;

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

    /** The uplink subframe that carries the feedback. */
    public long feedbackTti() {
        return tti + FEEDBACK_DELAY;
    }
}
