package io.cazac.mac.pusch;

import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.internal.SnapshotFormat;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.SubframeSoftBits.SoftTransmission;
import io.cazac.phy.coding.SoftBuffer;
import io.cazac.phy.coding.TransportBlockDecoder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Combines the transmissions of each transport block and decodes it. It takes one cell's subframes in order, from one thread. Its
 * results depend on its input alone, and {@link #snapshot} holds the soft bits of the blocks that have failed so far.
 */
public final class BlockDecoder {
    private static final SnapshotFormat SNAPSHOT = new SnapshotFormat("block decoder", 1);
    private static final String EMPTY_SHA256 = new TransportBlock(new byte[0]).sha256();

    private final TransportBlockDecoder decoder = new TransportBlockDecoder();
    private final HarqProcesses<Block> blocks;

    /** A block that has been heard: its soft bits while it fails, and its digest once it is good. */
    private record Block(long firstTti, int bits, @Nullable SoftBuffer buffer, String sha256) {}

    public BlockDecoder(FrameStructure frame) {
        blocks = new HarqProcesses<>(frame);
    }

    /** Returns a decoder that goes on exactly as the one that took the snapshot. */
    public static BlockDecoder restore(FrameStructure frame, byte[] snapshot) {
        return SNAPSHOT.read(snapshot, (in, version) -> {
            var restored = new BlockDecoder(frame);
            restored.blocks.readFrom(
                    in,
                    from -> new Block(
                            from.readLong(),
                            from.readInt(),
                            from.readBoolean() ? SoftBuffer.readFrom(from) : null,
                            from.readUTF()));
            return restored;
        });
    }

    public byte[] snapshot() {
        return SNAPSHOT.write(out -> blocks.writeTo(out, (block, to) -> {
            to.writeLong(block.firstTti);
            to.writeInt(block.bits);
            to.writeBoolean(block.buffer != null);
            if (block.buffer != null) {
                block.buffer.writeTo(to);
            }
            to.writeUTF(block.sha256);
        }));
    }

    /** Returns the outcome of each transmission. A subframe with none only frees old buffers, and may be left out. */
    public SubframePusch decode(SubframePlan plan, SubframeSoftBits subframe) {
        blocks.expire(plan.tti());
        for (int rnti : plan.puschRntis()) {
            Block kept = plan.grant(rnti) == null ? blocks.get(rnti, plan.tti()) : null;
            // A grant that is not described may have begun a new block, whose retransmissions must not pass for a good
            // one's.
            if (kept != null && kept.buffer == null) {
                blocks.remove(rnti, plan.tti());
            }
        }
        List<PuschResult> results = new ArrayList<>();
        for (SoftTransmission sent : subframe.transmissions()) {
            PuschGrant grant = plan.grant(sent.rnti());
            if (grant == null || plan.tti() != subframe.tti()) {
                throw new IllegalArgumentException("the plan of TTI " + plan.tti() + " has no grant for rnti "
                        + sent.rnti() + " in TTI " + subframe.tti());
            }
            results.add(decode(grant, sent, plan.tti()));
        }
        return new SubframePusch(plan.tti(), results);
    }

    private PuschResult decode(PuschGrant grant, SoftTransmission sent, long tti) {
        if (sent.crc() != null) {
            return result(grant, sent, sent.crc(), sent.crc() == CrcResult.OK ? EMPTY_SHA256 : "", null);
        }
        int rnti = sent.rnti();
        Block kept = blocks.get(rnti, tti);
        Block earlier = kept != null && kept.firstTti == sent.firstTti() && kept.bits == sent.blockBits() ? kept : null;
        boolean detected = sent.measurement() != null;
        if (earlier != null && earlier.buffer == null) {
            blocks.put(rnti, tti, earlier);
            return result(grant, sent, detected ? CrcResult.OK : CrcResult.DTX, detected ? earlier.sha256 : "", null);
        }
        SoftBuffer buffer = earlier == null ? null : earlier.buffer;
        int version = grant.redundancyVersion();
        // Most blocks are good at once, and never need a buffer.
        byte[] bytes = buffer == null
                ? decoder.decode(sent.blockBits(), sent.softBits(), version, sent.modulationBits())
                : decoder.decode(combine(buffer, sent, version));
        if (bytes == null) {
            blocks.put(
                    rnti,
                    tti,
                    new Block(
                            sent.firstTti(),
                            sent.blockBits(),
                            buffer == null ? combine(new SoftBuffer(sent.blockBits()), sent, version) : buffer,
                            ""));
            return result(grant, sent, detected ? CrcResult.FAIL : CrcResult.DTX, "", null);
        }
        var block = new TransportBlock(bytes);
        String sha256 = block.sha256();
        blocks.put(rnti, tti, new Block(sent.firstTti(), sent.blockBits(), null, sha256));
        return result(grant, sent, CrcResult.OK, sha256, block);
    }

    private static SoftBuffer combine(SoftBuffer buffer, SoftTransmission sent, int redundancyVersion) {
        buffer.add(sent.softBits(), redundancyVersion, sent.modulationBits());
        return buffer;
    }

    private static PuschResult result(
            PuschGrant grant, SoftTransmission sent, CrcResult crc, String sha256, @Nullable TransportBlock block) {
        return new PuschResult(
                grant, sent.attempt(), crc, sent.blockBits() / Byte.SIZE, sha256, block, sent.measurement());
    }
}
