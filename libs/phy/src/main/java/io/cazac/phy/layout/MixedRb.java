package io.cazac.phy.layout;

import io.cazac.phy.internal.Ranges;
import java.util.Locale;

/**
 * The RB that ACKs share with reports or SRs.
 *
 * @param shifts how many cyclic shifts the other signal takes: 0 to 6 without guards, 1 or 2 with
 * @param fourCovers whether ACKs use all four Walsh covers (ES 2 476 390, figure 17)
 * @param guardBefore whether the shift before the other signal's is unused too (claim 4)
 */
public record MixedRb(MixedLayout layout, int shifts, boolean fourCovers, boolean guardBefore, Signal besideAck) {
    public MixedRb {
        boolean guarded = layout != MixedLayout.UNGUARDED;
        Ranges.check("shifts of " + layout, shifts, guarded ? 1 : 0, guarded ? 2 : 6);
        if (!guarded && (fourCovers || guardBefore || besideAck == Signal.SR)) {
            throw new IllegalArgumentException(
                    "covers, guardBefore and besideAck belong to the mixed-guard layouts, not to " + layout);
        }
    }

    /** Returns the layout with one report shift, three covers and the guard that the layout itself has. */
    public static MixedRb of(MixedLayout layout) {
        return new MixedRb(layout, 1, false, false, Signal.CQI);
    }

    /** What shares the RB with the ACKs. */
    public enum Signal {
        CQI,
        SR;

        /** Returns the name in cell.yaml. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
