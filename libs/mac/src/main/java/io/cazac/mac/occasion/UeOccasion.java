package io.cazac.mac.occasion;

import io.cazac.mac.config.UeConfig;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.srs.SrsResource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is due from one UE in one subframe. At least one of the assignment, the SR, the report and the SRS is.
 *
 * @param assignment the assignment that the UE owes feedback for
 * @param sr whether it may send a scheduling request
 * @param report the periodic report that is due
 * @param srs where it sounds, unless a collision drops the SRS
 * @param pusch whether it sends on the PUSCH, which then carries its feedback and report
 */
public record UeOccasion(
        long tti,
        UeConfig ue,
        @Nullable Assignment assignment,
        boolean sr,
        @Nullable ReportKind report,
        @Nullable SrsResource srs,
        boolean pusch) {
    public int rnti() {
        return ue.rnti();
    }

    /** The ACK bits that the UE owes: 0, 1 or 2. */
    public int codewords() {
        return assignment == null ? 0 : assignment.codewords();
    }

    /** The kinds of the rows that this occasion has whatever is heard, in their order. */
    public List<UciKind> kinds() {
        List<UciKind> kinds = new ArrayList<>(4);
        if (assignment != null) {
            kinds.add(UciKind.ACK);
        }
        if (sr) {
            kinds.add(UciKind.SR);
        }
        if (report != null) {
            kinds.add(report.uciKind());
        }
        if (srs != null) {
            kinds.add(UciKind.SRS);
        }
        return kinds;
    }
}
