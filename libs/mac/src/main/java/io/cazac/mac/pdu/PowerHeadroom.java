package io.cazac.mac.pdu;

import io.cazac.phy.internal.Ranges;

/**
 * A power headroom report (TS 36.321 6.1.3.6): the UE's greatest power, less what the PUSCH that first carried it called for.
 *
 * @param db rounded down, -23 to 40. The ends stand for all that lies beyond them.
 */
public record PowerHeadroom(int db) implements MacElement {
    static final int MIN_DB = -23;
    private static final int MAX_DB = 40;

    public PowerHeadroom {
        Ranges.check("the power headroom", db, MIN_DB, MAX_DB);
    }

    /** Returns the report of a UE with this headroom. */
    public static PowerHeadroom of(double headroomDb) {
        return new PowerHeadroom((int) Math.max(MIN_DB, Math.min(MAX_DB, Math.floor(headroomDb))));
    }
}
