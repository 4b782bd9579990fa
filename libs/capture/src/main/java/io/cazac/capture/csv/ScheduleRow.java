package io.cazac.capture.csv;

import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.PuschGrant;
import org.jspecify.annotations.Nullable;

/**
 * A downlink assignment or an uplink grant.
 *
 * @param tti counted on from the first row's as that is written, so it is right modulo 10240
 * @param codewords 0 for an uplink grant, whose CCE and HARQ process are 0 too
 * @param grant the PUSCH of an uplink row that describes it
 */
public record ScheduleRow(
        long tti,
        int rnti,
        int cce,
        int codewords,
        int harqProcess,
        @Nullable PuschGrant grant) {
    public ScheduleRow(long tti, int rnti, int cce, int codewords, int harqProcess) {
        this(tti, rnti, cce, codewords, harqProcess, null);
    }

    public boolean uplink() {
        return codewords == 0;
    }

    /** Returns the assignment of a downlink row, as sent in a TTI. */
    public Assignment assignmentAt(long sentTti) {
        return new Assignment(sentTti, rnti, cce, codewords, harqProcess);
    }
}
