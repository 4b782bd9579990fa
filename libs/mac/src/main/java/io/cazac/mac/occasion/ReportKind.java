package io.cazac.mac.occasion;

import io.cazac.mac.uci.UciKind;

/** The two periodic reports. Where they fall together, the occasion is the RI's. */
public enum ReportKind {
    CQI(UciKind.CQI),
    RI(UciKind.RI);

    private final UciKind uciKind;

    ReportKind(UciKind uciKind) {
        this.uciKind = uciKind;
    }

    /** The kind of the row that such an occasion always has. */
    public UciKind uciKind() {
        return uciKind;
    }
}
