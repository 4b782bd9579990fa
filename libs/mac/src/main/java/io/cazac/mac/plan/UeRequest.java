package io.cazac.mac.plan;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.PeriodTable;
import io.cazac.mac.config.Periodicity;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.srs.SrsUeConfig;
import org.jspecify.annotations.Nullable;

/**
 * What a UE asks of the planner. A period of 0 means that it does without that signal.
 *
 * @param fast whether it moves so fast that time covers do not keep it apart from others
 * @param weak whether it lacks the power to sound the whole band at once
 */
public record UeRequest(
        int rnti, int transmissionMode, int srPeriodMs, int cqiPeriodMs, int srsPeriodMs, boolean fast, boolean weak) {
    public UeRequest {
        UeConfig.checkRnti(rnti);
        Ranges.check("transmissionMode", transmissionMode, 1, 7);
        if (srPeriodMs != 0) {
            PeriodTable.SR.checkPeriod(srPeriodMs);
        }
        if (cqiPeriodMs != 0) {
            PeriodTable.CQI.checkPeriod(cqiPeriodMs);
        }
        if (srsPeriodMs != 0) {
            SrsUeConfig.configIndex(srsPeriodMs, 0);
        }
    }

    /** A slow, strong UE in transmission mode 1. */
    public static UeRequest of(int rnti, int srPeriodMs, int cqiPeriodMs, int srsPeriodMs) {
        return new UeRequest(rnti, 1, srPeriodMs, cqiPeriodMs, srsPeriodMs, false, false);
    }

    /** The request that a UE of a cell stands for. It is fast if its SR says so, and weak if it sounds a part of the band. */
    public static UeRequest of(UeConfig ue, CellConfig cell) {
        boolean fast = ue.sr() != null
                && cell.layouts().fastSr() != null
                && !cell.resources().srIndices(false).contains(ue.sr().resourceIndex());
        return new UeRequest(
                ue.rnti(),
                ue.transmissionMode(),
                periodOf(ue.srOccasions()),
                periodOf(ue.cqiOccasions()),
                periodOf(ue.srsOccasions()),
                fast,
                ue.srs() != null && ue.srs().bandwidth() > 0);
    }

    public UeRequest withRnti(int other) {
        return new UeRequest(other, transmissionMode, srPeriodMs, cqiPeriodMs, srsPeriodMs, fast, weak);
    }

    public UeRequest withPeriods(int otherSrMs, int otherCqiMs, int otherSrsMs) {
        return new UeRequest(rnti, transmissionMode, otherSrMs, otherCqiMs, otherSrsMs, fast, weak);
    }

    public UeRequest withTraits(boolean isFast, boolean isWeak) {
        return new UeRequest(rnti, transmissionMode, srPeriodMs, cqiPeriodMs, srsPeriodMs, isFast, isWeak);
    }

    private static int periodOf(@Nullable Periodicity occasions) {
        return occasions == null ? 0 : occasions.periodMs();
    }
}
