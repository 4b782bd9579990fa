package io.cazac.phy.prach;

import static io.cazac.phy.PrachFormat.SEQUENCE_LENGTH;
import static io.cazac.phy.prach.PrachConfig.PREAMBLES;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cell's 64 preambles as roots and cyclic shifts (TS 36.211 5.7.2), and the lags of the correlation that each owns. */
final class PreambleSet {
    /** N_CS by zeroCorrelationZoneConfig (Table 5.7.2-2). The standard's 0 is the whole sequence. */
    private static final int[] UNRESTRICTED_ZONES = {
        SEQUENCE_LENGTH, 13, 15, 18, 22, 26, 32, 38, 46, 59, 76, 93, 119, 167, 279, 419
    };

    private static final int[] RESTRICTED_ZONES = {15, 18, 22, 26, 32, 38, 46, 55, 68, 82, 100, 128, 158, 202, 237};

    private final List<ZadoffChu> roots = new ArrayList<>();
    private final int[] rootOf = new int[PREAMBLES];
    private final int[] shiftOf = new int[PREAMBLES];
    private final int zoneLags;
    private final int earlyLags;

    /** The whole subcarriers of frequency error, either way, for which the set keeps a zone free. */
    private final int dopplerZones;

    /** The preamble that owns a lag, and the delay at which it would peak there. */
    record Owner(int preamble, double delayLags) {}

    PreambleSet(PrachConfig config) {
        zoneLags = zoneLags(config);
        earlyLags = earlyLags(config);
        dopplerZones = config.highSpeed() ? 1 : 0;
        int count = 0;
        for (int logical = config.rootSequenceIndex(); count < PREAMBLES; logical++) {
            var root = new ZadoffChu(logical % ZadoffChu.LOGICAL_ROOTS);
            int[] shifts = config.highSpeed() ? restrictedShifts(root) : unrestrictedShifts();
            for (int v = 0; v < shifts.length && count < PREAMBLES; v++, count++) {
                rootOf[count] = roots.size();
                shiftOf[count] = shifts[v];
            }
            if (shifts.length > 0) {
                roots.add(root);
            }
        }
    }

    static int zoneLags(PrachConfig config) {
        return (config.highSpeed() ? RESTRICTED_ZONES : UNRESTRICTED_ZONES)[config.zeroCorrelationZone()];
    }

    /** Each zone opens a little early, since a UE with no delay is measured on either side of zero. */
    static int earlyLags(PrachConfig config) {
        return zoneLags(config) < 46 ? 1 : 2;
    }

    List<ZadoffChu> roots() {
        return roots;
    }

    ZadoffChu root(int preamble) {
        return roots.get(rootOf[preamble]);
    }

    /** Returns Cv. */
    int shift(int preamble) {
        return shiftOf[preamble];
    }

    int zoneCount() {
        return PREAMBLES * (1 + 2 * dopplerZones);
    }

    int ownedLags() {
        return zoneCount() * zoneLags;
    }

    /** Returns who owns a lag of the correlation with one of {@link #roots}, or null if nobody does. */
    @Nullable
    Owner owner(int root, double lag) {
        for (int preamble = 0; preamble < PREAMBLES; preamble++) {
            for (int image = -dopplerZones; rootOf[preamble] == root && image <= dopplerZones; image++) {
                double intoZone =
                        lag + shiftOf[preamble] - image * roots.get(root).dopplerLags() + earlyLags;
                intoZone -= SEQUENCE_LENGTH * Math.floor(intoZone / SEQUENCE_LENGTH);
                if (intoZone < zoneLags) {
                    return new Owner(preamble, intoZone - earlyLags);
                }
            }
        }
        return null;
    }

    private int[] unrestrictedShifts() {
        return IntStream.range(0, SEQUENCE_LENGTH / zoneLags)
                .map(v -> v * zoneLags)
                .toArray();
    }

    /** The shifts come in groups, between which the zones at plus and minus d fit. Some roots have room for none. */
    private int[] restrictedShifts(ZadoffChu root) {
        int d = Math.min(root.dopplerLags(), SEQUENCE_LENGTH - root.dopplerLags());
        if (d < zoneLags || d > (SEQUENCE_LENGTH - zoneLags) / 2) {
            return new int[0];
        }
        boolean near = d <= SEQUENCE_LENGTH / 3;
        int perGroup = (near ? d : SEQUENCE_LENGTH - 2 * d) / zoneLags;
        int spacing = (near ? 2 * d : SEQUENCE_LENGTH - 2 * d) + perGroup * zoneLags;
        int groups = (near ? SEQUENCE_LENGTH : d) / spacing;
        int left = Math.max(0, ((near ? SEQUENCE_LENGTH - 2 * d : d) - groups * spacing) / zoneLags);
        return IntStream.range(0, perGroup * groups + (near ? left : Math.min(perGroup, left)))
                .map(v -> spacing * (v / perGroup) + v % perGroup * zoneLags)
                .toArray();
    }
}
