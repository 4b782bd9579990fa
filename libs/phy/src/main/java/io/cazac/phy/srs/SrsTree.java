package io.cazac.phy.srs;

import io.cazac.phy.internal.Ranges;

/** A cell's code tree of sounding bands. Level 0 is the whole band, and each level splits the one above into equal parts. */
public final class SrsTree {
    public static final int LEVELS = 4;

    /** The widths of TS 36.211 Tables 5.5.3.2-1 to -4, for carriers of up to 40, 60, 80 and 110 RBs. */
    private static final int[][][] LTE = {
        {
            {36, 12, 4, 4},
            {32, 16, 8, 4},
            {24, 4, 4, 4},
            {20, 4, 4, 4},
            {16, 4, 4, 4},
            {12, 4, 4, 4},
            {8, 4, 4, 4},
            {4, 4, 4, 4}
        },
        {
            {48, 24, 12, 4},
            {48, 16, 8, 4},
            {40, 20, 4, 4},
            {36, 12, 4, 4},
            {32, 16, 8, 4},
            {24, 4, 4, 4},
            {20, 4, 4, 4},
            {16, 4, 4, 4}
        },
        {
            {72, 24, 12, 4},
            {64, 32, 16, 4},
            {60, 20, 4, 4},
            {48, 24, 12, 4},
            {48, 16, 8, 4},
            {40, 20, 4, 4},
            {36, 12, 4, 4},
            {32, 16, 8, 4}
        },
        {
            {96, 48, 24, 4},
            {96, 32, 16, 4},
            {80, 40, 20, 4},
            {72, 24, 12, 4},
            {64, 32, 16, 4},
            {60, 20, 4, 4},
            {48, 24, 12, 4},
            {48, 16, 8, 4}
        },
    };

    /** The sets of ES 2 728 424 figure 3, widest first, for the carriers in {@link #PATENT_CARRIER_RBS}. */
    private static final int[][][] PATENT = {
        {{4, 4, 4, 4}}, {{12, 4, 4, 4}}, {{20, 4, 4, 4}},
        {{48, 24, 12, 4}, {40, 20, 4, 4}}, {{72, 36, 4, 4}, {64, 32, 16, 4}}, {{96, 48, 24, 4}, {80, 40, 20, 4}},
    };

    private static final int[] PATENT_CARRIER_RBS = {6, 15, 25, 50, 75, 100};

    private final int[] widths;
    private final int firstRb;

    private SrsTree(int[] widths, int bandwidthRbs) {
        this.widths = widths;
        this.firstRb = bandwidthRbs / 2 - widths[0] / 2;
    }

    static SrsTree lte(int bandwidthConfig, int bandwidthRbs) {
        int[][] table = LTE[Math.min(Math.max(0, (bandwidthRbs - 21) / 20), LTE.length - 1)];
        int widest = 0;
        while (table[widest][0] > bandwidthRbs) {
            widest++;
        }
        return select(table, widest, bandwidthConfig, bandwidthRbs);
    }

    static SrsTree patent(int bandwidthConfig, int bandwidthRbs) {
        int row = PATENT.length - 1;
        while (PATENT_CARRIER_RBS[row] > bandwidthRbs) {
            row--;
        }
        return select(PATENT[row], 0, bandwidthConfig, bandwidthRbs);
    }

    private static SrsTree select(int[][] table, int widest, int bandwidthConfig, int bandwidthRbs) {
        if (bandwidthConfig < widest || bandwidthConfig >= table.length) {
            Ranges.check("srs-BandwidthConfig on " + bandwidthRbs + " RBs", bandwidthConfig, widest, table.length - 1);
        }
        return new SrsTree(table[bandwidthConfig], bandwidthRbs);
    }

    /** Returns the lowest RB of the tree, which is centred in the carrier. */
    public int firstRb() {
        return firstRb;
    }

    /** Returns the width of a band at one level, m-SRS. */
    public int rbCount(int level) {
        return widths[level];
    }

    /** Returns how many bands of a level make one band of the level above, N-b. */
    public int branches(int level) {
        return level == 0 ? 1 : widths[level - 1] / widths[level];
    }

    /** Returns the band that a UE takes at its {@code count}th occasion, n-SRS (TS 36.211 5.5.3.2). */
    SrsResource resource(SrsUeConfig ue, int count) {
        int rb = firstRb;
        int period = 1;
        for (int level = 1; level <= ue.bandwidth(); level++) {
            int branches = branches(level);
            int position = SrsResource.SUBBAND_RBS * ue.frequencyPosition() / widths[level];
            if (level > ue.hoppingBandwidth()) {
                position += hop(count, period, branches);
                period *= branches;
            }
            rb += widths[level] * (position % branches);
        }
        return new SrsResource(rb, widths[ue.bandwidth()], ue.comb(), ue.cyclicShift());
    }

    private static int hop(int count, int period, int branches) {
        if (branches % 2 == 1) {
            return branches / 2 * (count / period);
        }
        int phase = count % (period * branches);
        return branches / 2 * (phase / period) + phase / (2 * period);
    }
}
