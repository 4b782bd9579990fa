package io.cazac.phy.layout;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import org.jspecify.annotations.Nullable;

/**
 * The PUCCH structures that a cell uses in place of LTE's. A part that is null is LTE's.
 *
 * <p>From the band's edges inward, a cell has its report RBs, the mixed RB, the RBs of {@code sr} and of {@code fastSr}, and then
 * its ACK RBs.
 *
 * @param sr on-off SR RBs with every cover in use
 * @param fastSr on-off SR RBs for UEs at high Doppler
 */
public record Layouts(
        @Nullable AckRbs ack,
        @Nullable CqiLayout cqi,
        @Nullable SrRbs sr,
        @Nullable SrRbs fastSr,
        @Nullable MixedRb mixed) {
    /** Plain LTE. */
    public static final Layouts LTE = new Layouts(null, null, null, null, null);

    public Layouts {
        if (sr != null && sr.covers() != SrCovers.ALL) {
            throw new IllegalArgumentException("layouts.sr uses every cover; only fastSr can use fewer");
        }
        if (fastSr != null && fastSr.layout() == SrLayout.SPREAD_7) {
            throw new IllegalArgumentException("layouts.fastSr is " + SrLayout.SPREAD_7
                    + ", which has no covers for high Doppler; allowed: any other SR layout");
        }
        if (mixed != null && mixed.besideAck() == MixedRb.Signal.SR && (sr != null || fastSr != null)) {
            throw new IllegalArgumentException(
                    "layouts.mixed has SR beside ACK, but layouts.sr or fastSr puts SR on RBs of its own");
        }
    }

    public Layouts withAck(@Nullable AckRbs other) {
        return new Layouts(other, cqi, sr, fastSr, mixed);
    }

    public Layouts withCqi(@Nullable CqiLayout other) {
        return new Layouts(ack, other, sr, fastSr, mixed);
    }

    public Layouts withSr(@Nullable SrRbs otherSr, @Nullable SrRbs otherFastSr) {
        return new Layouts(ack, cqi, otherSr, otherFastSr, mixed);
    }

    public Layouts withMixed(@Nullable MixedRb other) {
        return new Layouts(ack, cqi, sr, fastSr, other);
    }

    /**
     * Returns whether SRs are on-off signals with indices of their own. Such an SR has no pilots, so it cannot carry an ACK, and
     * no shortened form.
     */
    public boolean hasOnOffSr() {
        return sr != null || fastSr != null;
    }

    /** Returns whether ACKs can leave a subframe's last symbol to SRS. */
    public boolean hasShortenedAck() {
        return ack == null;
    }

    /** Returns whether the cell may have LTE's mixed RB, nCS-AN above 0. */
    public boolean allowsLteMixedRb() {
        return ack == null && cqi == null && mixed == null;
    }

    /**
     * Returns the cell's map from resource indices to channels.
     *
     * @throws IllegalArgumentException if a layout does not suit the prefix or the PUCCH settings
     */
    public PucchResources resources(CyclicPrefix prefix, PucchConfig config) {
        if (config.mixedShifts() > 0 && !allowsLteMixedRb()) {
            throw new IllegalArgumentException("nCS-AN is " + config.mixedShifts()
                    + "; allowed: 0 with layouts.ack, cqi or mixed (layouts.mixed sets up their mixed RB)");
        }
        return equals(LTE) ? PucchResources.lte(prefix, config) : new LayoutResources(this, prefix, config);
    }

    /** Refuses a layout whose slot does not have the prefix's number of symbols. */
    static void checkPrefix(Object layout, CyclicPrefix needed, CyclicPrefix actual) {
        if (actual != needed) {
            throw new IllegalArgumentException(layout + " has " + needed.symbolsPerSlot()
                    + " symbols a slot, so it needs ul-CyclicPrefixLength "
                    + (needed == CyclicPrefix.NORMAL ? "len1" : "len2"));
        }
    }
}
