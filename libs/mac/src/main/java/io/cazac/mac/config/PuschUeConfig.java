package io.cazac.mac.config;

import io.cazac.phy.internal.Ranges;
import io.cazac.phy.pusch.BetaOffsets;
import org.jspecify.annotations.Nullable;

/**
 * What is particular to one UE's PUSCH.
 *
 * @param aperiodicReport null if it sends none
 * @param category ue-Category, 1 to 12, or null if it is unknown. The receiver then tells 64QAM from 16QAM by the signal.
 */
public record PuschUeConfig(
        BetaOffsets betaOffsets,
        @Nullable AperiodicReportMode aperiodicReport,
        @Nullable Integer category) {
    public static final PuschUeConfig DEFAULT = new PuschUeConfig(BetaOffsets.DEFAULT, null, null);

    public PuschUeConfig {
        if (category != null) {
            Ranges.check("ue-Category", category, 1, 12);
        }
    }

    /** Returns false only for a category with no 64QAM in the uplink (TS 36.306 Table 4.1-2). */
    public boolean maySend64Qam() {
        return category == null || category == 5 || category == 8;
    }
}
