package io.cazac.mac.config;

import java.util.Locale;

/** cqi-ReportModeAperiodic: what a UE reports on the PUSCH when a grant asks (TS 36.213 Table 7.2.1-1). */
public enum AperiodicReportMode {
    /** A wideband CQI, and a PMI for each subband. */
    RM12,
    /** The CQI of the subbands that the UE prefers. */
    RM20,
    /** As 2-0, with a PMI for the band and one for those subbands. */
    RM22,
    /** A CQI for each subband. */
    RM30,
    /** As 3-0, with a wideband PMI. */
    RM31;

    public boolean hasPmi() {
        return this != RM20 && this != RM30;
    }

    /** Returns whether a transmission mode may have this report. */
    public boolean suits(int transmissionMode) {
        return switch (transmissionMode) {
            case 4, 6 -> hasPmi();
            case 5 -> this == RM31;
            default -> !hasPmi();
        };
    }

    /** As RRC spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
