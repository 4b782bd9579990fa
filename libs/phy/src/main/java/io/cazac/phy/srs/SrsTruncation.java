package io.cazac.phy.srs;

import io.cazac.phy.internal.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * The rule of ES 2 728 424 for a PUCCH region that grows into the code tree: a band that reaches into the region is cut, and
 * the tree stays as it is. LTE did not adopt this.
 *
 * @param reservedEdgeRbs the RBs at each edge of the carrier in which the cell forbids sounding
 */
public record SrsTruncation(int reservedEdgeRbs) {
    /** The name in cell.yaml. */
    public static final String NAME = "srs-truncated";

    public SrsTruncation {
        Ranges.check("reservedEdgeRbs", reservedEdgeRbs, 0, 53);
    }

    /** Returns the widest allowed part of a band that is clear of the reserved RBs, or null if there is none. */
    public @Nullable SrsResource cut(SrsResource whole, int bandwidthRbs) {
        int low = Math.max(whole.firstRb(), reservedEdgeRbs);
        int high = Math.min(whole.endRb(), bandwidthRbs - reservedEdgeRbs);
        for (int width = high - low; width > 0; width--) {
            if (SrsResource.isWidth(width)) {
                return new SrsResource(firstRb(whole, low, high, width), width, whole.comb(), whole.cyclicShift());
            }
        }
        return null;
    }

    /** A band that loses one end keeps the other, so that no gap opens beside its neighbour in the tree. */
    private static int firstRb(SrsResource whole, int low, int high, int width) {
        if (low == whole.firstRb()) {
            return low;
        }
        return high == whole.endRb() ? high - width : (low + high - width) / 2;
    }
}
