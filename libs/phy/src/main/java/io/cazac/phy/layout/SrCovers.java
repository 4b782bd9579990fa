package io.cazac.phy.layout;

import java.util.Locale;

/** Which of an on-off SR layout's covers are in use. Fewer covers bear more Doppler. */
public enum SrCovers {
    /** Every cover: for slow UEs, or for fast ones that seldom ask at the same time. */
    ALL,

    /** Every other cover, orthogonal over half the length. In a split layout: the extra cover is off. */
    HALF,

    /** Every third cover, orthogonal over a third of the length. Only for sr-spread-6-repeat. */
    THIRD;

    /** Returns the name in cell.yaml. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
