package io.cazac.mac.config;

import io.cazac.phy.internal.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a UE sends its periodic wideband reports.
 *
 * @param resourceIndex cqi-PUCCH-ResourceIndex, 0 to 1185
 * @param configIndex cqi-pmi-ConfigIndex, 0 to 541 without 317
 * @param riConfigIndex ri-ConfigIndex, 0 to 965, or null if the UE reports no rank
 * @param simultaneousAck simultaneousAckNackAndCQI
 */
public record CqiConfig(
        int resourceIndex, int configIndex, @Nullable Integer riConfigIndex, boolean simultaneousAck) {
    /** The length of a wideband CQI (TS 36.212 5.2.3.3.1). */
    public static final int CQI_BITS = 4;

    /** The most ACK bits that ride with a report. */
    public static final int MAX_ACK_BITS = 2;

    /** Each multiple of the CQI period has this many indices (TS 36.213 Table 7.2.2-1B). */
    public static final int RI_INDICES_PER_MULTIPLE = 161;

    public CqiConfig {
        Ranges.check("cqi-PUCCH-ResourceIndex", resourceIndex, 0, 1185);
        PeriodTable.CQI.occasions(configIndex);
        if (riConfigIndex != null) {
            Ranges.check("ri-ConfigIndex", riConfigIndex, 0, 965);
        }
    }

    /** The CQI's occasions, those that an RI takes over included. */
    public Periodicity occasions() {
        return PeriodTable.CQI.occasions(configIndex);
    }

    /** The RI's occasions, or null if it has none (TS 36.213 7.2.2). */
    public @Nullable Periodicity riOccasions() {
        if (riConfigIndex == null) {
            return null;
        }
        Periodicity cqi = occasions();
        int periodMs = cqi.periodMs() << (riConfigIndex / RI_INDICES_PER_MULTIPLE);
        int leadMs = riConfigIndex % RI_INDICES_PER_MULTIPLE;
        return new Periodicity(periodMs, Math.floorMod(cqi.offset() - leadMs, periodMs));
    }
}
