package io.cazac.mac.allocate;

import io.cazac.phy.Carrier;

/** Where a UE looks for its PDCCH (TS 36.213 9.1.1). */
public final class SearchSpace {
    private static final long MULTIPLIER = 39_827;
    private static final long MODULUS = 65_537;

    private SearchSpace() {}

    /**
     * The lowest CCE of each candidate in a UE's own space. There are none at a level wider than the control region.
     *
     * @param aggregationLevel 1, 2, 4 or 8
     */
    public static int[] candidates(int rnti, long tti, int aggregationLevel, int cceCount) {
        long y = rnti;
        for (int subframe = 0; subframe <= Carrier.subframeOf(tti); subframe++) {
            y = MULTIPLIER * y % MODULUS;
        }
        int places = cceCount / aggregationLevel;
        int[] cces = new int[Math.min(places, aggregationLevel <= 2 ? 6 : 2)];
        for (int i = 0; i < cces.length; i++) {
            cces[i] = aggregationLevel * (int) ((y + i) % places);
        }
        return cces;
    }
}
