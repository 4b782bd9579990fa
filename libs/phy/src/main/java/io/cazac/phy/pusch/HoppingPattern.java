package io.cazac.phy.pusch;

import io.cazac.phy.Carrier;
import io.cazac.phy.pusch.PuschConfig.HoppingMode;
import io.cazac.phy.sequence.GoldSequence;

/** Where frequency hopping moves the granted RBs, in FDD (TS 36.213 8.4, TS 36.211 5.3.4). */
record HoppingPattern(Carrier carrier, PuschConfig config, Hopping hopping, int grantedRb, int rbCount) {
    private static final int NARROWEST_WITH_QUARTERS = 50;

    /** Returns the lowest RB in a slot of the frame. */
    int firstRb(int slot, int transmissionNumber) {
        boolean bySlot = config.hoppingMode() == HoppingMode.INTRA_AND_INTER_SUBFRAME;
        boolean moved = (bySlot ? slot : transmissionNumber) % 2 != 0;
        if (hopping == Hopping.NONE) {
            return grantedRb;
        }
        if (hopping != Hopping.TYPE_2) {
            int second = secondPosition();
            return moved ? second : grantedRb;
        }
        if (config.hoppingSubbands() == 1) {
            return moved ? carrier.bandwidthRbs() - grantedRb - rbCount : grantedRb;
        }
        return subbandPosition(bySlot ? slot : slot / 2);
    }

    private int secondPosition() {
        int bandwidth = carrier.bandwidthRbs();
        if (hopping != Hopping.TYPE_1_HALF && bandwidth < NARROWEST_WITH_QUARTERS) {
            throw new IllegalArgumentException("a band of " + bandwidth + " RBs has no hopping by a quarter");
        }
        int width = bandwidth - 2 * edgeRbs() - bandwidth % 2;
        if (width < rbCount) {
            throw new IllegalArgumentException(
                    "pusch-HoppingOffset " + config.hoppingOffsetRbs() + " leaves no room for " + rbCount + " RBs");
        }
        int step = hopping == Hopping.TYPE_1_HALF
                ? width / 2
                : hopping == Hopping.TYPE_1_QUARTER_UP ? width / 4 : -width / 4;
        return Math.floorMod(grantedRb - edgeRbs() + step, width) + edgeRbs();
    }

    private int subbandPosition(int hop) {
        int subbands = config.hoppingSubbands();
        int size = (carrier.bandwidthRbs() - 2 * edgeRbs()) / subbands;
        int first = grantedRb - edgeRbs();
        if (first < 0 || first + rbCount > size * subbands) {
            throw refusal("are outside the sub-bands of type 2 hopping");
        }
        var bits = new GoldSequence(carrier.cellId());
        int shift = 0;
        int mirrored = 0;
        for (int i = 0; i <= hop; i++) {
            mirrored = bits.next(1);
            int draw = bits.next(9);
            shift = (shift + (subbands == 2 ? draw : draw % (subbands - 1) + 1)) % subbands;
        }
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (int rb = first; rb < first + rbCount; rb++) {
            int moved = (rb + shift * size + (size - 1 - 2 * (rb % size)) * mirrored) % (size * subbands);
            lowest = Math.min(lowest, moved);
            highest = Math.max(highest, moved);
        }
        if (highest - lowest >= rbCount) {
            throw refusal("cross a sub-band's edge, and type 2 hopping splits them");
        }
        return lowest + edgeRbs();
    }

    private int edgeRbs() {
        return (config.hoppingOffsetRbs() + 1) / 2;
    }

    private IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException("RBs " + grantedRb + " to " + (grantedRb + rbCount - 1) + " " + cause);
    }
}
