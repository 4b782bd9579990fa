package io.cazac.simulator.conformance;

import io.cazac.phy.CyclicPrefix;

/** The fixed reference channels of TS 36.104 Annex A. A name with no number stands for the family's channel at each bandwidth. */
enum ReferenceChannel {
    A3,
    A3_1,
    A4,
    A4_1,
    A4_2,
    A5,
    A5_1,
    A7,
    A8,
    A13;

    int rbCount(int bandwidthRbs) {
        return switch (this) {
            case A3, A4, A5, A13 -> bandwidthRbs;
            case A3_1, A4_1, A4_2, A5_1 -> 1;
            case A7, A8 -> bandwidthRbs == 15 ? 6 : Math.min(25, bandwidthRbs / 2);
        };
    }

    /** Returns the MCS that gives its modulation and its block size. */
    int mcs(int bandwidthRbs) {
        int rbs = rbCount(bandwidthRbs);
        return switch (this) {
            case A3, A8 -> rbs == 25 || rbs == 75 ? 5 : 6;
            case A3_1 -> 7;
            case A13 -> 15;
            case A4_2 -> 19;
            case A4, A4_1, A7 -> 20;
            case A5, A5_1 -> 28;
        };
    }

    CyclicPrefix prefix() {
        return this == A4_2 ? CyclicPrefix.EXTENDED : CyclicPrefix.NORMAL;
    }

    /** As a test's name has it, where hyphens part the words. */
    String word() {
        return name().replace('_', '.');
    }
}
