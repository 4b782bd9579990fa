package io.cazac.phy.pusch;

import io.cazac.phy.internal.Ranges;

/**
 * What a cell's PUSCHs have in common (PUSCH-ConfigCommon of TS 36.331).
 *
 * @param cyclicShift the cell's part of the DMRS shift, 0 to 7
 * @param hoppingSubbands n-SB, 1 to 4
 * @param hoppingOffsetRbs pusch-HoppingOffset, 0 to 98
 */
public record PuschConfig(
        boolean enable64Qam, int cyclicShift, int hoppingSubbands, HoppingMode hoppingMode, int hoppingOffsetRbs) {
    public static final PuschConfig DEFAULT = new PuschConfig(false, 0, 1, HoppingMode.INTER_SUBFRAME, 0);

    public PuschConfig {
        Ranges.check("cyclicShift", cyclicShift, 0, 7);
        Ranges.check("n-SB", hoppingSubbands, 1, 4);
        Ranges.check("pusch-HoppingOffset", hoppingOffsetRbs, 0, 98);
    }

    /** When a PUSCH that hops changes its RBs (TS 36.213 8.4). */
    public enum HoppingMode {
        INTER_SUBFRAME("interSubFrame"),
        INTRA_AND_INTER_SUBFRAME("intraAndInterSubFrame");

        private final String rrcName;

        HoppingMode(String rrcName) {
            this.rrcName = rrcName;
        }

        @Override
        public String toString() {
            return rrcName;
        }
    }
}
