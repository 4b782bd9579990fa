package io.cazac.mac.config;

import io.cazac.phy.internal.Ranges;

/**
 * Where and when a UE may send a scheduling request.
 *
 * @param resourceIndex sr-PUCCH-ResourceIndex, 0 to 2047
 * @param configIndex sr-ConfigIndex, 0 to 157
 */
public record SrConfig(int resourceIndex, int configIndex) {
    public SrConfig {
        Ranges.check("sr-PUCCH-ResourceIndex", resourceIndex, 0, 2047);
        PeriodTable.SR.occasions(configIndex);
    }

    public Periodicity occasions() {
        return PeriodTable.SR.occasions(configIndex);
    }
}
