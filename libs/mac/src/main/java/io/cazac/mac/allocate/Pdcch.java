package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import io.cazac.phy.pucch.PucchChannel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Hands out a cell's CCEs, one downlink subframe after another. */
final class Pdcch {
    static final int MAX_LEVEL = 8;

    private final int cceCount;
    private final Map<Integer, PucchChannel> ackChannels;
    private final BitSet taken = new BitSet();
    private final List<PucchChannel> acks = new ArrayList<>();
    private final List<PucchChannel> fastAcks = new ArrayList<>();
    private long tti;

    Pdcch(CellConfig cell) {
        cceCount = cell.cceCount();
        ackChannels = cell.ackChannels();
    }

    /** Starts a subframe with every CCE free. */
    void begin(long downlinkTti) {
        tti = downlinkTti;
        taken.clear();
        acks.clear();
        fastAcks.clear();
    }

    /** Notes a CCE that another scheduler has used. */
    void reserve(int cce) {
        taken.set(cce);
    }

    /** Takes CCEs for a grant, or returns null if the UE's search space is full. */
    @Nullable
    CceAllocation forGrant(int rnti, int level) {
        return take(rnti, level, cce -> true, cce -> true);
    }

    /** Takes CCEs whose ACK the layout allows. Covers do not separate a fast UE, so its ACK has a cyclic shift to itself. */
    @Nullable
    CceAllocation forAssignment(int rnti, int level, boolean fast) {
        List<PucchChannel> conflictingAcks = fast ? acks : fastAcks;
        CceAllocation cces = take(rnti, level, ackChannels::containsKey, cce -> {
            PucchChannel ack = ackChannels.get(cce);
            return ack != null && conflictingAcks.stream().noneMatch(other -> shareShift(ack, other));
        });
        PucchChannel ack = cces == null ? null : ackChannels.get(cces.cce());
        if (ack != null) {
            acks.add(ack);
            if (fast) {
                fastAcks.add(ack);
            }
        }
        return cces;
    }

    /** Tries the wanted level, then the more robust ones. It goes lower only where the cell could never offer that level. */
    private @Nullable CceAllocation take(int rnti, int wanted, IntPredicate everAllowed, IntPredicate allowedNow) {
        int lowest = wanted;
        while (lowest > 1 && !isEverOffered(lowest, everAllowed)) {
            lowest /= 2;
        }
        for (int level = lowest; level <= MAX_LEVEL; level *= 2) {
            for (int cce : SearchSpace.candidates(rnti, tti, level, cceCount)) {
                if (taken.get(cce, cce + level).isEmpty() && allowedNow.test(cce)) {
                    taken.set(cce, cce + level);
                    return new CceAllocation(cce, level);
                }
            }
        }
        return null;
    }

    private boolean isEverOffered(int level, IntPredicate allowed) {
        for (int cce = 0; cce + level <= cceCount; cce += level) {
            if (allowed.test(cce)) {
                return true;
            }
        }
        return false;
    }

    private static boolean shareShift(PucchChannel one, PucchChannel other) {
        return one.rbIndex() == other.rbIndex()
                && (one.even().shift() == other.even().shift()
                        || one.odd().shift() == other.odd().shift());
    }

    /** The CCEs of one PDCCH. */
    record CceAllocation(int cce, int level) {
        /** For what needs no PDCCH. */
        static final CceAllocation NONE = new CceAllocation(0, 0);
    }
}
