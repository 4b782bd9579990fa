package io.cazac.mac.allocate;

import io.cazac.mac.allocate.FreeRbs.Place;
import io.cazac.mac.allocate.Pdcch.CceAllocation;
import io.cazac.mac.allocate.UplinkBlock.State;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.pdu.UplinkPdu;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.phy.pusch.PuschFormat;
import io.cazac.phy.pusch.PuschRbs;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Grants PUSCHs that are decoded: retransmissions by synchronous HARQ, and then new blocks for the UEs that have data, in turn. */
final class PuschScheduler {
    /** A UE keeps a block for maxHARQ-Tx turns of its process, used or not. This is the most that TS 36.331 allows. */
    private static final int MAX_TURNS = 28;

    /** One RB leaves the control fields too few symbols. Our own choice. */
    private static final int MIN_RBS = 2;

    /** For the fades that no sounding foretells. Our own choice. */
    private static final double FADE_MARGIN_DB = 2;

    private final FrameStructure frame;
    private final UplinkScheduler links;
    private final Map<Integer, UeUplink> uplinks = new TreeMap<>();

    /** For each HARQ process, its blocks by RNTI. */
    private final List<Map<Integer, UplinkBlock>> processes;

    /** The UEs that may have data with no grant, longest unserved first. */
    private final Set<Integer> waiting = new LinkedHashSet<>();

    /** A PUSCH that a UE could be granted. */
    private record Offer(Place place, int mcs, int highestMcs) {
        int payloadBytes() {
            return UeUplink.payloadBytes(mcs, place.rbCount());
        }
    }

    /** Schedules by the SRs and the soundings that {@code links} has heard. */
    PuschScheduler(FrameStructure frame, UplinkScheduler links) {
        this.frame = frame;
        this.links = links;
        processes = Stream.<Map<Integer, UplinkBlock>>generate(TreeMap::new)
                .limit(frame.uplinkHarqProcesses())
                .toList();
    }

    void forget(int rnti) {
        uplinks.remove(rnti);
        waiting.remove(rnti);
        processes.forEach(blocks -> blocks.remove(rnti));
    }

    /** Takes a subframe's SRs, CRCs and reports. A transmission that has no result counts as unheard. */
    void heard(SubframePusch subframe, int maxAttempts) {
        Map<Integer, PuschResult> results = new HashMap<>();
        subframe.results().forEach(result -> results.put(result.rnti(), result));
        for (UplinkBlock block : List.copyOf(blocksAt(subframe.tti()).values())) {
            if (block.latestTti() == subframe.tti()) {
                settle(block, results.get(block.grant().rnti()), maxAttempts);
            }
        }
        links.takeRequests().forEach(rnti -> request(rnti, subframe.tti()));
    }

    private void settle(UplinkBlock block, @Nullable PuschResult result, int maxAttempts) {
        int rnti = block.grant().rnti();
        CrcResult crc = result == null ? CrcResult.LOST : result.crc();
        if (block.grant().attempt() == 1 && crc != CrcResult.LOST) {
            uplink(rnti).heardFirstAttempt(block, crc == CrcResult.OK);
        }
        if (result != null && result.block() != null) {
            uplink(rnti).heard(block, UplinkPdu.parse(result.block().bytes()));
            waiting.add(rnti);
        }
        if (crc == CrcResult.OK) {
            blocksAt(block.latestTti()).remove(rnti);
        } else if (block.grant().attempt() >= maxAttempts) {
            giveUp(block);
        } else {
            blocksAt(block.latestTti())
                    .put(rnti, block.withState(crc == CrcResult.FAIL ? State.FAILED : State.UNHEARD));
        }
    }

    /** The block's buffer status report is lost with it, so the UE is granted another. */
    private void giveUp(UplinkBlock block) {
        blocksAt(block.latestTti()).remove(block.grant().rnti());
        request(block.grant().rnti(), block.firstTti());
    }

    private void request(int rnti, long tti) {
        uplink(rnti).request(tti);
        waiting.add(rnti);
    }

    /** Adds a subframe's PUSCHs, between the {@code edgeRbs} that the PUCCH takes at each edge. */
    void grant(DecisionsBuilder builder, int edgeRbs) {
        FreeRbs free = new FreeRbs(builder, edgeRbs);
        retransmit(builder, free);
        waiting.removeIf(rnti -> uplink(rnti).waitingBytes() == 0);
        // A process whose CRC has not come, or whose retransmission found no room, is suspended by an ACK on the PHICH.
        Map<Integer, UplinkBlock> blocks = blocksAt(builder.puschTti());
        List<Integer> ready =
                waiting.stream().filter(rnti -> !blocks.containsKey(rnti)).toList();
        for (int i = 0; i < ready.size() && free.count() > 0; i++) {
            int shareRbs = Math.max(UplinkScheduler.GRANT_RBS, free.count() / (ready.size() - i));
            grantNewBlock(builder, free, ready.get(i), shareRbs);
        }
    }

    /** Those that a NACK on the PHICH can order go first, as they cannot move. The others follow, oldest first. */
    private void retransmit(DecisionsBuilder builder, FreeRbs free) {
        long tti = builder.puschTti();
        List<UplinkBlock> adaptive = new ArrayList<>();
        for (UplinkBlock block : List.copyOf(blocksAt(tti).values())) {
            if (block.state() == State.UNDER_WAY) {
                continue;
            }
            UplinkGrant last = block.grant();
            if (tti - block.firstTti() >= (long) MAX_TURNS * frame.uplinkHarqProcesses()) {
                giveUp(block);
            } else if (block.state() == State.FAILED
                    && tti == frame.retransmissionTti(block.latestTti())
                    && free.has(last.firstRb(), last.rbCount())) {
                send(builder, free, block.repeated(tti, last.firstRb(), CceAllocation.NONE));
            } else {
                adaptive.add(block);
            }
        }
        adaptive.sort(Comparator.comparingLong(UplinkBlock::firstTti));
        for (UplinkBlock block : adaptive) {
            int rnti = block.grant().rnti();
            Place place = free.best(links.link(rnti).band(), block.grant().rbCount());
            CceAllocation cces = place == null ? null : takeCces(builder, rnti);
            if (place != null && cces != null) {
                send(builder, free, block.repeated(tti, place.firstRb(), cces));
            }
        }
    }

    private void grantNewBlock(DecisionsBuilder builder, FreeRbs free, int rnti, int maxRbs) {
        Offer offer = offer(builder, free, rnti, maxRbs);
        CceAllocation cces = offer == null ? null : takeCces(builder, rnti);
        if (offer != null && cces != null) {
            var grant = new UplinkGrant(
                    rnti, cces.cce(), cces.level(), offer.place.firstRb(), offer.place.rbCount(), offer.mcs, 0, 1);
            send(builder, free, uplink(rnti).grant(grant, builder.puschTti(), offer.mcs == offer.highestMcs));
            waiting.remove(rnti);
            waiting.add(rnti);
        }
    }

    /** Returns the narrowest PUSCH that holds a UE's data, or else the one that holds most, or null if none has room. */
    private @Nullable Offer offer(DecisionsBuilder builder, FreeRbs free, int rnti, int maxRbs) {
        CellConfig cell = builder.cell();
        UeLink link = links.link(rnti);
        UeUplink uplink = uplink(rnti);
        boolean with64Qam = cell.pusch().enable64Qam() && cell.ue(rnti).pusch().maySend64Qam();
        boolean shortened = cell.srs() != null && cell.srs().isSrsSubframe(builder.puschTti());
        Offer best = null;
        for (int rbCount = Math.min(MIN_RBS, free.count()); rbCount <= maxRbs; rbCount++) {
            if (!PuschRbs.isValidWidth(rbCount)) {
                continue;
            }
            Place place = free.best(link.band(), rbCount);
            double shortfallDb = uplink.powerShortfallDb(rbCount);
            // A UE with no headroom still needs a few RBs, for a block that holds more than its header.
            if (place == null || (shortfallDb > 0 && rbCount > UplinkScheduler.GRANT_RBS)) {
                break;
            }
            double marginDb = place.isSounded() && !link.classifier().isFast() ? 0 : FADE_MARGIN_DB;
            double snrDb = link.puschSnrDb(place, true) - marginDb - shortfallDb + uplink.offsetDb();
            int symbols = PuschFormat.symbols(cell.carrier().prefix(), rbCount, shortened);
            var offer = new Offer(
                    place,
                    Mcs.uplink(snrDb, rbCount, symbols, with64Qam),
                    Mcs.uplink(Double.POSITIVE_INFINITY, rbCount, symbols, with64Qam));
            if (offer.payloadBytes() >= uplink.waitingBytes()) {
                return offer;
            }
            best = best == null || offer.payloadBytes() > best.payloadBytes() ? offer : best;
        }
        return best;
    }

    private @Nullable CceAllocation takeCces(DecisionsBuilder builder, int rnti) {
        return builder.pdcch().forGrant(rnti, links.link(rnti).quality().aggregationLevel());
    }

    private void send(DecisionsBuilder builder, FreeRbs free, UplinkBlock block) {
        builder.add(block.grant());
        free.take(block.grant());
        blocksAt(block.latestTti()).put(block.grant().rnti(), block);
    }

    private Map<Integer, UplinkBlock> blocksAt(long puschTti) {
        return processes.get(frame.uplinkHarqProcess(puschTti));
    }

    private UeUplink uplink(int rnti) {
        return uplinks.computeIfAbsent(rnti, unheard -> new UeUplink());
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(uplinks.size());
        for (Map.Entry<Integer, UeUplink> uplink : uplinks.entrySet()) {
            out.writeChar(uplink.getKey());
            uplink.getValue().writeTo(out);
        }
        out.writeInt(waiting.size());
        for (int rnti : waiting) {
            out.writeChar(rnti);
        }
        for (Map<Integer, UplinkBlock> blocks : processes) {
            out.writeInt(blocks.size());
            for (UplinkBlock block : blocks.values()) {
                block.writeTo(out);
            }
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            uplinks.put((int) in.readChar(), UeUplink.readFrom(in));
        }
        for (int left = in.readInt(); left > 0; left--) {
            waiting.add((int) in.readChar());
        }
        for (Map<Integer, UplinkBlock> blocks : processes) {
            for (int left = in.readInt(); left > 0; left--) {
                UplinkBlock block = UplinkBlock.readFrom(in);
                blocks.put(block.grant().rnti(), block);
            }
        }
    }
}
