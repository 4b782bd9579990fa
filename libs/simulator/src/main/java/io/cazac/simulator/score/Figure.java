package io.cazac.simulator.score;

import java.util.Locale;

/** A kind of error, and the highest rate at which a receiver may make it. */
public enum Figure {
    ACK_MISSED(0.01, "ACKs missed"),
    NACK_TO_ACK(0.001, "NACKs read as ACK"),
    NACK_TO_DTX(0.01, "NACKs missed"),
    DTX_TO_ACK(0.01, "Silence read as ACK"),
    DTX_TO_NACK(0.01, "Silence read as NACK"),
    SR_MISSED(0.01, "SRs missed"),
    SR_FALSE(0.001, "False SRs"),
    REPORT_LOST(0.01, "Reports lost or wrong"),
    REPORT_FALSE(0.01, "False reports"),
    SRS_LOST(0.02, "Soundings missed"),
    SRS_FALSE(0.01, "False soundings"),
    MISSING(0.005, "Rows missing"),
    UNEXPECTED(0, "Rows with no occasion"),
    DUPLICATES(0, "Rows repeated");

    private final double limit;
    private final String description;

    Figure(double limit, String description) {
        this.limit = limit;
        this.description = description;
    }

    public double limit() {
        return limit;
    }

    public String description() {
        return description;
    }

    /** Returns its name in files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
