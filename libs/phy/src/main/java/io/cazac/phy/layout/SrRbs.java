package io.cazac.phy.layout;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.SlotCode;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.List;

/** RBs that carry on-off SRs and nothing else. */
public record SrRbs(SrLayout layout, int rbCount, SrCovers covers) {
    public static final int MAX_RBS = 48;

    public SrRbs {
        Ranges.check("rbs", rbCount, 1, MAX_RBS);
        layout.check(covers);
    }

    public SrRbs withRbCount(int other) {
        return new SrRbs(layout, other, covers);
    }

    /** Returns the channels RB by RB, and in each cover by cover, as in figure 5 of ES 2 638 177. */
    List<PucchChannel> channels(CyclicPrefix prefix, int spacing, int firstRbIndex) {
        SlotLayout slotLayout = layout.slotLayout(prefix);
        List<Integer> coversInUse = layout.covers(prefix, covers);
        List<PucchChannel> channels = new ArrayList<>();
        for (int rbIndex = firstRbIndex; rbIndex < firstRbIndex + rbCount; rbIndex++) {
            for (int cover : coversInUse) {
                for (int shift = 0; shift < LayoutResources.SHIFTS; shift += spacing) {
                    var code = new SlotCode(shift, 0, cover, 0);
                    channels.add(new PucchChannel(slotLayout, rbIndex, code, code));
                }
            }
        }
        return channels;
    }
}
