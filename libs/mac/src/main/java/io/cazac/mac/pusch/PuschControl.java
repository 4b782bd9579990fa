package io.cazac.mac.pusch;

import io.cazac.mac.config.AperiodicReportMode;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.occasion.AckCodebook;
import io.cazac.mac.occasion.AperiodicReportLayout;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.ReportLayout;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UplinkChannel;
import io.cazac.phy.pusch.ControlSizes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The control fields that ride on one PUSCH (TS 36.212 5.2.2.6). An aperiodic report displaces a periodic one (TS 36.213 7.2).
 *
 * @param aperiodic the mode of the report that the grant asks for, or null
 */
public record PuschControl(
        UeOccasion occasion, Downlink downlink, @Nullable AperiodicReportMode aperiodic) {
    public static PuschControl of(CellConfig cell, UeOccasion occasion) {
        PuschGrant grant = occasion.grant();
        boolean asked = grant != null && grant.cqiRequest() && AperiodicReportLayout.existsIn(cell.downlink());
        return new PuschControl(
                occasion, cell.downlink(), asked ? occasion.ue().pusch().aperiodicReport() : null);
    }

    public boolean hasRi() {
        return aperiodic == null
                ? occasion.report() == ReportKind.RI
                : occasion.ue().multiplexesLayers();
    }

    public boolean hasCqi() {
        return aperiodic != null || occasion.report() == ReportKind.CQI;
    }

    public ReportLayout.Rank riLayout() {
        return ReportLayout.rank(downlink.antennaPorts());
    }

    /**
     * Returns the length of each field.
     *
     * @param rank that of the RI beside an aperiodic report, or the last periodic RI's for a periodic report
     */
    public ControlSizes sizes(int rank) {
        AckCodebook feedback = occasion.feedback();
        return new ControlSizes(
                feedback == null ? 0 : feedback.signalBits(),
                hasRi() ? riLayout().bits() : 0,
                reportBits(rank),
                reportBits(1));
    }

    /** Returns the result rows of a report, which has a bit in each byte. */
    public List<Uci> reportRows(int rank, byte[] payload, @Nullable Measurement measurement) {
        int rnti = occasion.rnti();
        return aperiodic != null
                ? AperiodicReportLayout.of(aperiodic, downlink, rank).rows(rnti, payload, measurement)
                : wideband(rank).rows(rnti, payload, measurement).stream()
                        .map(row -> row.on(UplinkChannel.PUSCH))
                        .toList();
    }

    private int reportBits(int rank) {
        if (aperiodic != null) {
            return AperiodicReportLayout.of(aperiodic, downlink, rank).bits();
        }
        return hasCqi() ? wideband(rank).bits() : 0;
    }

    private ReportLayout wideband(int rank) {
        return ReportLayout.wideband(occasion.ue(), downlink.antennaPorts(), rank);
    }
}
