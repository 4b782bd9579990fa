package io.cazac.mac.allocate;

import io.cazac.mac.allocate.DownlinkAssignment.Codeword;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.occasion.Assignment;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Makes downlink assignments: retransmissions, oldest first, and new data by proportional fairness. */
final class DownlinkScheduler {
    /** The band is shared among at most this many UEs with full queues, which the CCEs can usually address. */
    private static final int MAX_SHARES = 8;

    private final UplinkScheduler uplink;
    private final NavigableMap<Integer, UeDownlink> downlinks = new TreeMap<>();

    /** Schedules by the reports that {@code uplink} has heard. */
    DownlinkScheduler(UplinkScheduler uplink) {
        this.uplink = uplink;
    }

    void queue(UeEvents.Data data) {
        downlinks.computeIfAbsent(data.rnti(), rnti -> new UeDownlink()).queue(data.bytes());
    }

    void forget(int rnti) {
        downlinks.remove(rnti);
    }

    void settle(HarqOutcome outcome) {
        UeDownlink downlink = downlinks.get(outcome.rnti());
        if (downlink != null) {
            downlink.process(outcome.harqProcess()).settle(outcome);
        }
    }

    /** Adds the retransmissions that fit. After a missed assignment, the PDCCH is one level more robust. */
    void retransmit(DecisionsBuilder builder) {
        List<Candidate> candidates = new ArrayList<>();
        downlinks.forEach((rnti, downlink) -> {
            for (int number = 0; number < Assignment.HARQ_PROCESSES; number++) {
                if (downlink.process(number).codewordsToRepeat() > 0) {
                    candidates.add(new Candidate(rnti, downlink, number, uplink.link(rnti)));
                }
            }
        });
        candidates.sort(
                Comparator.comparingLong(candidate -> candidate.process().sentTti()));
        for (Candidate candidate : candidates) {
            HarqProcess process = candidate.process();
            int level = candidate.quality().aggregationLevel() * (process.wentUnheard() ? 2 : 1);
            if (!builder.isBusy(candidate.rnti) && process.rbCount() <= builder.freeDownlinkRbs()) {
                assign(
                        builder,
                        candidate,
                        Math.min(level, Pdcch.MAX_LEVEL),
                        process.rbCount(),
                        process.codewordsToRepeat());
            }
        }
    }

    /** Shares the RBs that are left. A UE that awaits an undecoded PUSCH gets none, as a pending ACK defers that. */
    void sendNewData(DecisionsBuilder builder) {
        List<Candidate> candidates = new ArrayList<>();
        downlinks.forEach((rnti, downlink) -> {
            downlink.age();
            int number = downlink.queuedBits() > 0 ? downlink.idleProcess() : -1;
            if (number >= 0 && !builder.isBusy(rnti) && !uplink.awaitsGrant(rnti)) {
                candidates.add(new Candidate(rnti, downlink, number, uplink.link(rnti)));
            }
        });
        candidates.removeIf(candidate -> !candidate.quality().isInRange());
        candidates.sort(Comparator.comparingDouble(
                candidate -> -candidate.downlink.priority(candidate.quality().bitsPerRb())));
        int leastShare = ceilDiv(builder.cell().downlink().bandwidthRbs(), MAX_SHARES);
        for (int i = 0; i < candidates.size() && builder.freeDownlinkRbs() > 0; i++) {
            Candidate candidate = candidates.get(i);
            ChannelQuality quality = candidate.quality();
            int share = Math.max(leastShare, ceilDiv(builder.freeDownlinkRbs(), candidates.size() - i));
            int rbCount = quality.rbsFor(candidate.downlink.queuedBits(), Math.min(share, builder.freeDownlinkRbs()));
            assign(builder, candidate, quality.aggregationLevel(), rbCount, quality.codewords());
        }
    }

    private static void assign(
            DecisionsBuilder builder, Candidate candidate, int level, int rbCount, int codewordCount) {
        Pdcch.CceAllocation cces = builder.pdcch()
                .forAssignment(
                        candidate.rnti, level, candidate.link.classifier().isFast());
        if (cces == null) {
            return;
        }
        List<Codeword> codewords = candidate.process().send(builder.tti(), rbCount, codewordCount, candidate.quality());
        for (int codeword = 0; codeword < codewordCount; codeword++) {
            if (!codewords.get(codeword).retransmission()) {
                candidate.downlink.serve(candidate.quality().blockBits(codeword, rbCount));
            }
        }
        var assignment = new Assignment(builder.tti(), candidate.rnti, cces.cce(), codewordCount, candidate.number);
        builder.add(new DownlinkAssignment(assignment, cces.level(), builder.nextDownlinkRb(), rbCount, codewords));
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(downlinks.size());
        for (Map.Entry<Integer, UeDownlink> downlink : downlinks.entrySet()) {
            out.writeChar(downlink.getKey());
            downlink.getValue().writeTo(out);
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            downlinks.put((int) in.readChar(), UeDownlink.readFrom(in));
        }
    }

    /** A UE that may be served on one of its processes. */
    private record Candidate(int rnti, UeDownlink downlink, int number, UeLink link) {
        HarqProcess process() {
            return downlink.process(number);
        }

        ChannelQuality quality() {
            return link.quality();
        }
    }
}
