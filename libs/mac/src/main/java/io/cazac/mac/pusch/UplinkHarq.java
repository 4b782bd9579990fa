package io.cazac.mac.pusch;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.config.PuschUeConfig;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.UeOccasion;
import io.cazac.phy.RbSet;
import io.cazac.phy.pusch.PuschFormat;
import io.cazac.phy.pusch.PuschRbs;
import io.cazac.phy.srs.SrsCellConfig;
import io.cazac.phy.srs.SrsTree;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows the uplink HARQ processes of a cell through its grants, and so gives each PUSCH its form: a retransmission's block size,
 * its hopping and the share of its control fields all depend on the first transmission. It takes subframes in order.
 */
public final class UplinkHarq {
    private final FrameStructure frame;
    private final HarqProcesses<Block> blocks;

    /** A block under way. {@code initialSymbols} is Msc times Nsym of its first transmission (TS 36.212 5.2.2.6). */
    private record Block(long firstTti, int attempts, int mcs, int bits, int initialSymbols) {
        /** A retransmission's grant has the block's own MCS, or none, or another that gives the same size. */
        boolean matches(PuschGrant grant) {
            return grant.mcs() == mcs
                    || grant.mcs() > PuschGrant.MAX_MCS
                    || UplinkMcs.blockBits(grant.mcs(), grant.rbCount()) == bits;
        }
    }

    public UplinkHarq(FrameStructure frame) {
        this.frame = frame;
        this.blocks = new HarqProcesses<>(frame);
    }

    /**
     * Counts the transmission that an occasion's grant describes, and returns its form. A retransmission whose first was not seen
     * is taken for the second, and to be as wide as the first. The answer is null if its MCS then gives no block size, or
     * if it hops out of the band at this turn.
     */
    public @Nullable PuschTransmission next(CellConfig cell, UeOccasion occasion) {
        PuschGrant grant = Objects.requireNonNull(occasion.grant());
        long tti = occasion.tti();
        boolean isNew = grant.newData() || grant.isReportOnly();
        Block kept = isNew ? null : blocks.get(grant.rnti(), tti);
        Block earlier = kept != null && kept.matches(grant) ? kept : null;
        if (earlier == null && grant.mcs() > PuschGrant.MAX_MCS && !grant.isReportOnly()) {
            return null;
        }
        long firstTti = earlier != null ? earlier.firstTti : isNew ? tti : tti - frame.uplinkHarqProcesses();
        int turn = (int) ((tti - firstTti) / frame.uplinkHarqProcesses());
        if (grant.fault(cell, tti, turn) != null) {
            return null;
        }
        PuschRbs rbs = grant.rbs(cell, tti, turn);
        boolean shortened = leavesLastSymbol(cell, occasion, rbs);
        int symbols = PuschFormat.symbols(cell.carrier().prefix(), grant.rbCount(), shortened);
        Block block = blockOf(grant, earlier, firstTti, symbols);
        // A report alone leaves the process's block as it is.
        if (!grant.isReportOnly()) {
            blocks.put(grant.rnti(), tti, block);
        }
        PuschUeConfig ue = occasion.ue().pusch();
        int modulationBits = UplinkMcs.modulationBits(block.mcs, cell.pusch().enable64Qam() && ue.maySend64Qam());
        var format = new PuschFormat(
                grant.rnti(),
                rbs,
                grant.dmrsShift(),
                shortened,
                modulationBits,
                block.bits,
                block.initialSymbols,
                ue.betaOffsets());
        return new PuschTransmission(grant, format, firstTti, block.attempts);
    }

    private static Block blockOf(PuschGrant grant, @Nullable Block earlier, long firstTti, int symbols) {
        if (grant.isReportOnly()) {
            // MCS 0 stands for its QPSK (TS 36.213 8.6.1).
            return new Block(firstTti, 1, 0, 0, symbols);
        }
        if (earlier == null) {
            return new Block(
                    firstTti,
                    grant.newData() ? 1 : 2,
                    grant.mcs(),
                    UplinkMcs.blockBits(grant.mcs(), grant.rbCount()),
                    symbols);
        }
        int mcs = grant.mcs() > PuschGrant.MAX_MCS ? earlier.mcs : grant.mcs();
        return new Block(firstTti, earlier.attempts + 1, mcs, earlier.bits, earlier.initialSymbols);
    }

    /** Drops the blocks of a UE that has left. */
    public void forget(int rnti) {
        blocks.forget(rnti);
    }

    public boolean isEmpty() {
        return blocks.isEmpty();
    }

    public void writeTo(DataOutput out) throws IOException {
        blocks.writeTo(out, (block, to) -> {
            to.writeLong(block.firstTti);
            to.writeInt(block.attempts);
            to.writeByte(block.mcs);
            to.writeInt(block.bits);
            to.writeInt(block.initialSymbols);
        });
    }

    public void readFrom(DataInput in) throws IOException {
        blocks.readFrom(
                in,
                from -> new Block(from.readLong(), from.readInt(), from.readByte(), from.readInt(), from.readInt()));
    }

    /** The last symbol is left to SRS if the UE sounds, or if the PUSCH touches the cell's sounding band (TS 36.211 5.3.4). */
    private static boolean leavesLastSymbol(CellConfig cell, UeOccasion occasion, PuschRbs rbs) {
        SrsCellConfig srs = cell.srs();
        if (srs == null || !srs.isSrsSubframe(occasion.tti())) {
            return false;
        }
        SrsTree tree = srs.tree(cell.carrier().bandwidthRbs());
        return occasion.srs() != null
                || !rbs.toRbSet()
                        .intersection(RbSet.range(tree.firstRb(), tree.rbCount(0)))
                        .isEmpty();
    }
}
