package io.cazac.mac.occasion;

import io.cazac.mac.config.UeConfig;
import io.cazac.mac.uci.UciKind;
import io.cazac.phy.srs.SrsResource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is due from one UE in one subframe. At least one of the feedback, the SR, the report, the SRS and the grant is.
 *
 * @param feedback the HARQ feedback that the UE owes
 * @param sr whether it may send a scheduling request
 * @param report the periodic report that is due
 * @param srs where it sounds, unless a collision drops the SRS
 * @param pusch whether it is granted a PUSCH, which then carries its feedback and report
 * @param grant that PUSCH, if the plan describes it. A UE that is not heard there has missed it, and may use the PUCCH.
 */
public record UeOccasion(
        long tti,
        UeConfig ue,
        @Nullable AckCodebook feedback,
        boolean sr,
        @Nullable ReportKind report,
        @Nullable SrsResource srs,
        boolean pusch,
        @Nullable PuschGrant grant) {
    /** An occasion with at most one assignment, and no description of its PUSCH. */
    public UeOccasion(
            long tti,
            UeConfig ue,
            @Nullable Assignment assignment,
            boolean sr,
            @Nullable ReportKind report,
            @Nullable SrsResource srs,
            boolean pusch) {
        this(tti, ue, assignment == null ? null : AckCodebook.of(assignment), sr, report, srs, pusch, null);
    }

    public int rnti() {
        return ue.rnti();
    }

    /** The first assignment that the UE owes feedback for. */
    public @Nullable Assignment assignment() {
        return feedback == null ? null : feedback.assignments().get(0);
    }

    /** This occasion as a UE sees it that has missed its grant. */
    public UeOccasion withoutPusch() {
        return pusch ? new UeOccasion(tti, ue, feedback, sr, report, srs, false, null) : this;
    }

    /** This occasion as a UE sees it that has its grant, and so sends nothing on the PUCCH. */
    public UeOccasion withoutPucch() {
        return grant == null ? this : new UeOccasion(tti, ue, feedback, sr, report, srs, true, null);
    }

    /** The number of codewords that the UE owes feedback for. */
    public int codewords() {
        return feedback == null ? 0 : feedback.codewords();
    }

    /** The kinds of the rows that this occasion has whatever is heard, in their order. */
    public List<UciKind> kinds() {
        List<UciKind> kinds = new ArrayList<>(4);
        if (feedback != null) {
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
