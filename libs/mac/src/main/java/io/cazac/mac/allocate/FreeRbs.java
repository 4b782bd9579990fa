package io.cazac.mac.allocate;

import io.cazac.phy.prach.PrachConfig;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The uplink RBs of one subframe that are left for PUSCHs. */
final class FreeRbs {
    private final BitSet free = new BitSet();
    private final boolean usesSounding;

    /**
     * Where a PUSCH would go.
     *
     * @param soundedSnrDb the SNR of the UE's SRS there, or negative infinity if it is unknown or not to be used
     */
    record Place(int firstRb, int rbCount, double soundedSnrDb) {
        boolean isSounded() {
            return Double.isFinite(soundedSnrDb);
        }
    }

    /** Starts with all but the persistent RBs, the PRACH, and the {@code edgeRbs} that the PUCCH takes at each edge. */
    FreeRbs(DecisionsBuilder builder, int edgeRbs) {
        int firstRb = edgeRbs + builder.policy().persistentEdgeRbs();
        free.set(firstRb, Math.max(firstRb, builder.cell().carrier().bandwidthRbs() - firstRb));
        PrachConfig prach = builder.cell().prach();
        if (prach != null && prach.partAt(builder.puschTti()) != null) {
            free.clear(prach.firstRb(), prach.firstRb() + PrachConfig.RB_COUNT);
        }
        usesSounding = builder.policy().usesSounding();
    }

    int count() {
        return free.cardinality();
    }

    boolean has(int firstRb, int rbCount) {
        return free.nextClearBit(firstRb) >= firstRb + rbCount;
    }

    void take(UplinkGrant grant) {
        free.clear(grant.firstRb(), grant.firstRb() + grant.rbCount());
    }

    /** Returns the adjacent free RBs on which a UE's SRS was best, or else the lowest, or null if there are not so many. */
    @Nullable
    Place best(SoundedBand band, int rbCount) {
        Place best = null;
        for (int rb = free.nextSetBit(0); rb >= 0; rb = free.nextSetBit(rb + 1)) {
            if (has(rb, rbCount)) {
                double snrDb = usesSounding ? band.snrDb(rb, rbCount) : Double.NEGATIVE_INFINITY;
                if (best == null || snrDb > best.soundedSnrDb) {
                    best = new Place(rb, rbCount, snrDb);
                }
            }
        }
        return best;
    }
}
