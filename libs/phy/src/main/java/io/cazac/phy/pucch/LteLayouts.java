package io.cazac.phy.pucch;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.Payload.AckMultiplexing;
import java.util.List;

/** The slot layouts of LTE (TS 36.211 Tables 5.4.1-2, 5.4.1-3, 5.5.2.2.1-2 and 5.5.2.2.2-1). */
public final class LteLayouts {
    private static final List<Cover> WALSH =
            List.of(Cover.flat(4), Cover.ofSigns(1, -1, 1, -1), Cover.ofSigns(1, -1, -1, 1));

    private static final SlotLayout FORMAT_1 =
            SlotLayout.spread("format-1", 7, List.of(2, 3, 4), Cover.dft(3), WALSH, Cover.dft(3));
    private static final SlotLayout FORMAT_1_EXTENDED =
            SlotLayout.spread("format-1-extended", 6, List.of(2, 3), Cover.dft(2), WALSH, Cover.dft(3));
    private static final SlotLayout FORMAT_2 = SlotLayout.coded(
            "format-2", 7, List.of(1, 5), new Payload.Coded(BlockCode.LTE, AckMultiplexing.LAST_PILOT));
    private static final SlotLayout FORMAT_2_EXTENDED = SlotLayout.coded(
            "format-2-extended", 6, List.of(3), new Payload.Coded(BlockCode.LTE, AckMultiplexing.JOINT_CODING));

    private LteLayouts() {}

    /** Returns the layout of formats 1, 1a and 1b. */
    public static SlotLayout format1(CyclicPrefix prefix) {
        return prefix == CyclicPrefix.NORMAL ? FORMAT_1 : FORMAT_1_EXTENDED;
    }

    /** Returns the layout of formats 2, 2a and 2b. */
    public static SlotLayout format2(CyclicPrefix prefix) {
        return prefix == CyclicPrefix.NORMAL ? FORMAT_2 : FORMAT_2_EXTENDED;
    }
}
