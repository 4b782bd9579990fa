package io.cazac.mac.harq;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.internal.SnapshotFormat;
import io.cazac.mac.occasion.AckCodebook;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Joins one cell's feedback to its assignments, and counts the attempts of each RNTI, process and codeword. It takes
 * subframes in order, from one thread.
 */
public final class HarqRouter {
    private static final SnapshotFormat SNAPSHOT = new SnapshotFormat("HARQ router", 1);
    private static final int CODEWORDS = 2;

    /** The attempts so far of each codeword that awaits a retransmission. No other codeword has state. */
    private final NavigableMap<Integer, Integer> failedAttempts = new TreeMap<>();

    private CellConfig cell;

    public HarqRouter(CellConfig cell) {
        this.cell = cell;
    }

    /** A router that goes on where the one that made the snapshot stopped. */
    public static HarqRouter restore(CellConfig cell, byte[] snapshot) {
        return SNAPSHOT.read(snapshot, (in, version) -> {
            HarqRouter router = new HarqRouter(cell);
            while (in.available() > 0) {
                router.failedAttempts.put(in.readInt(), (int) in.readByte());
            }
            return router;
        });
    }

    /** The outcomes of a plan's assignments, given that subframe's results. */
    public SubframeHarq route(SubframePlan plan, SubframeUci uci) {
        if (plan.tti() != uci.tti()) {
            throw new IllegalArgumentException("the plan is of TTI " + plan.tti() + ", the results of " + uci.tti());
        }
        List<HarqOutcome> outcomes = new ArrayList<>();
        for (AckCodebook codebook : AckCodebook.allOf(cell, plan)) {
            Uci ack = uci.find(codebook.rnti(), UciKind.ACK);
            if (ack == null) {
                throw new IllegalArgumentException("TTI " + uci.tti() + " has no ack of rnti " + codebook.rnti());
            }
            int position = 0;
            for (Assignment assignment : codebook.assignments()) {
                for (int codeword = 0; codeword < assignment.codewords(); codeword++) {
                    outcomes.add(settle(assignment, codeword, Feedback.of(ack.value(), position++)));
                }
            }
        }
        return new SubframeHarq(plan.tti(), outcomes);
    }

    /** Applies a new configuration. The attempts of an RNTI that leaves or joins start afresh. */
    public void reconfigure(CellConfig next) {
        for (int rnti : cell.rntisReassignedBy(next)) {
            failedAttempts.subMap(key(rnti, 0, 0), key(rnti + 1, 0, 0)).clear();
        }
        cell = next;
    }

    /** All the state but the configuration, for {@link #restore}. */
    public byte[] snapshot() {
        return SNAPSHOT.write(out -> {
            for (Map.Entry<Integer, Integer> entry : failedAttempts.entrySet()) {
                out.writeInt(entry.getKey());
                out.writeByte(entry.getValue());
            }
        });
    }

    private HarqOutcome settle(Assignment assignment, int codeword, Feedback feedback) {
        int key = key(assignment.rnti(), assignment.harqProcess(), codeword);
        int attempt = failedAttempts.getOrDefault(key, 0) + 1;
        HarqAction action = switch (feedback) {
            case ACK -> HarqAction.DONE;
            case PUSCH -> HarqAction.UNKNOWN;
            case NACK, DTX, LOST -> attempt < cell.maxHarqAttempts() ? HarqAction.RETRANSMIT : HarqAction.DROP;
        };
        if (action == HarqAction.RETRANSMIT) {
            failedAttempts.put(key, attempt);
        } else {
            failedAttempts.remove(key);
        }
        return new HarqOutcome(
                assignment.tti(), assignment.rnti(), assignment.harqProcess(), codeword, attempt, feedback, action);
    }

    private static int key(int rnti, int harqProcess, int codeword) {
        return (rnti * Assignment.HARQ_PROCESSES + harqProcess) * CODEWORDS + codeword;
    }
}
