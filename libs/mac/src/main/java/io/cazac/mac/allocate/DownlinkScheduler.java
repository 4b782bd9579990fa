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
    private final NavigableMap<Integer, Bearer> bearers = new TreeMap<>();

    /** Schedules by the reports that {@code uplink} has heard. */
    DownlinkScheduler(UplinkScheduler uplink) {
        this.uplink = uplink;
    }

    void queue(UeEvents.Data data) {
        bearers.computeIfAbsent(data.rnti(), rnti -> new Bearer()).queue(data.bytes());
    }

    void forget(int rnti) {
        bearers.remove(rnti);
    }

    void settle(HarqOutcome outcome) {
        Bearer bearer = bearers.get(outcome.rnti());
        if (bearer != null) {
            bearer.process(outcome.harqProcess()).settle(outcome);
        }
    }

    /** Adds the retransmissions that fit. After a missed assignment, the PDCCH is one level more robust. */
    void retransmit(Draft draft) {
        List<Turn> turns = new ArrayList<>();
        bearers.forEach((rnti, bearer) -> {
            for (int number = 0; number < Assignment.HARQ_PROCESSES; number++) {
                if (bearer.process(number).codewordsToRepeat() > 0) {
                    turns.add(new Turn(rnti, bearer, number, uplink.link(rnti)));
                }
            }
        });
        turns.sort(Comparator.comparingLong(turn -> turn.process().sentTti()));
        for (Turn turn : turns) {
            HarqProcess process = turn.process();
            int level = turn.quality().aggregationLevel() * (process.wentUnheard() ? 2 : 1);
            if (!draft.isBusy(turn.rnti) && process.rbCount() <= draft.freeDownlinkRbs()) {
                assign(draft, turn, Math.min(level, Pdcch.MAX_LEVEL), process.rbCount(), process.codewordsToRepeat());
            }
        }
    }

    /** Shares the RBs that are left. A UE that awaits a grant gets none, as its ACKs would keep the grant off. */
    void sendNewData(Draft draft) {
        List<Turn> turns = new ArrayList<>();
        bearers.forEach((rnti, bearer) -> {
            bearer.age();
            int number = bearer.queuedBits() > 0 ? bearer.idleProcess() : -1;
            if (number >= 0 && !draft.isBusy(rnti) && !uplink.awaitsGrant(rnti)) {
                turns.add(new Turn(rnti, bearer, number, uplink.link(rnti)));
            }
        });
        turns.removeIf(turn -> !turn.quality().isInRange());
        turns.sort(Comparator.comparingDouble(
                turn -> -turn.bearer.priority(turn.quality().bitsPerRb())));
        int leastShare = ceilDiv(draft.cell().downlink().bandwidthRbs(), MAX_SHARES);
        for (int i = 0; i < turns.size() && draft.freeDownlinkRbs() > 0; i++) {
            Turn turn = turns.get(i);
            ChannelQuality quality = turn.quality();
            int share = Math.max(leastShare, ceilDiv(draft.freeDownlinkRbs(), turns.size() - i));
            double neededRbs = Math.ceil(turn.bearer.queuedBits() / quality.bitsPerRb());
            int rbCount = (int) Math.min(neededRbs, Math.min(share, draft.freeDownlinkRbs()));
            assign(draft, turn, quality.aggregationLevel(), rbCount, quality.codewords());
        }
    }

    private static void assign(Draft draft, Turn turn, int level, int rbCount, int codewordCount) {
        Pdcch.Place place =
                draft.pdcch().forAssignment(turn.rnti, level, turn.link.traits().isFast());
        if (place == null) {
            return;
        }
        List<Codeword> codewords = turn.process().send(draft.tti(), rbCount, codewordCount, turn.quality());
        for (int codeword = 0; codeword < codewordCount; codeword++) {
            if (!codewords.get(codeword).retransmission()) {
                turn.bearer.serve(rbCount * turn.quality().bitsPerRb(codeword));
            }
        }
        var assignment = new Assignment(draft.tti(), turn.rnti, place.cce(), codewordCount, turn.number);
        draft.add(new DownlinkAssignment(assignment, place.level(), draft.nextDownlinkRb(), rbCount, codewords));
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(bearers.size());
        for (Map.Entry<Integer, Bearer> bearer : bearers.entrySet()) {
            out.writeChar(bearer.getKey());
            bearer.getValue().writeTo(out);
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            bearers.put((int) in.readChar(), Bearer.readFrom(in));
        }
    }

    /** A UE that may be served on one of its processes. */
    private record Turn(int rnti, Bearer bearer, int number, UeLink link) {
        HarqProcess process() {
            return bearer.process(number);
        }

        ChannelQuality quality() {
            return link.quality();
        }
    }
}
