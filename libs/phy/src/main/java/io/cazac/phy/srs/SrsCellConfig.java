package io.cazac.phy.srs;

import io.cazac.phy.Carrier;
import io.cazac.phy.internal.Ranges;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A cell's sounding (SoundingRS-UL-ConfigCommon of TS 36.331).
 *
 * @param bandwidthConfig the code tree, from 0 (the widest) to 7
 * @param subframeConfig the subframes whose last symbol is kept for sounding, 0 to 14
 * @param simultaneousAck whether ACKs and SRs are shortened in those subframes, so that a UE can send one and sound too
 * @param truncation null in LTE. Otherwise the trees are those of ES 2 728 424, and bands are cut by this rule.
 */
public record SrsCellConfig(
        int bandwidthConfig,
        int subframeConfig,
        boolean simultaneousAck,
        @Nullable SrsTruncation truncation) {
    /** TS 36.211 Table 5.5.3.3-1, with a bit for each subframe of the frame and subframe 0 on the right. */
    private static final int[] SUBFRAMES = {
        0b1111111111, 0b0101010101, 0b1010101010, 0b0000100001, 0b0001000010,
        0b0010000100, 0b0100001000, 0b0001100011, 0b0110001100, 0b0000000001,
        0b0000000010, 0b0000000100, 0b0000001000, 0b0101011111, 0b0101111111,
    };

    public SrsCellConfig {
        Ranges.check("srs-BandwidthConfig", bandwidthConfig, 0, 7);
        Ranges.check("srs-SubframeConfig", subframeConfig, 0, SUBFRAMES.length - 1);
    }

    /** Creates the sounding of a plain LTE cell. */
    public SrsCellConfig(int bandwidthConfig, int subframeConfig, boolean simultaneousAck) {
        this(bandwidthConfig, subframeConfig, simultaneousAck, null);
    }

    public boolean isSrsSubframe(long tti) {
        return (SUBFRAMES[subframeConfig] >> Carrier.subframeOf(tti) & 1) != 0;
    }

    /** Returns a UE's first occasion at or after a TTI. There is none if its period never meets the cell's subframes. */
    public OptionalLong nextOccasion(SrsUeConfig ue, long fromTti) {
        long tti = fromTti + Math.floorMod(ue.offset() - fromTti, ue.period());
        for (int i = 0; i < Carrier.SUBFRAMES_PER_FRAME; i++, tti += ue.period()) {
            if (isSrsSubframe(tti)) {
                return OptionalLong.of(tti);
            }
        }
        return OptionalLong.empty();
    }

    /**
     * Returns the code tree on a carrier.
     *
     * @throws IllegalArgumentException if the carrier has no tree of this number, or is too narrow for it
     */
    public SrsTree tree(int bandwidthRbs) {
        return truncation == null
                ? SrsTree.lte(bandwidthConfig, bandwidthRbs)
                : SrsTree.patent(bandwidthConfig, bandwidthRbs);
    }

    /** Returns where a UE sounds at one of its occasions, or null if truncation leaves nothing of its band. */
    public @Nullable SrsResource resource(SrsUeConfig ue, int bandwidthRbs, long tti) {
        SrsResource whole = tree(bandwidthRbs).resource(ue, Math.floorMod(tti, Carrier.TTI_CYCLE) / ue.period());
        return truncation == null ? whole : truncation.cut(whole, bandwidthRbs);
    }
}
