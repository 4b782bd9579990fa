package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.internal.SnapshotFormat;
import io.cazac.mac.plan.UeRequest;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.internal.Ranges;
import java.util.List;

/**
 * Runs a cell in a closed loop. From each uplink subframe's results it decides the downlink subframe that comes a fixed delay
 * later, so the first {@code delay + 4} uplink subframes have no assignments. Its decisions depend on its input alone. One thread
 * at a time may use an instance.
 */
public final class Allocator {
    private static final SnapshotFormat SNAPSHOT = new SnapshotFormat("allocator", 1);

    /** UEs that have become fast or weak are moved together, this often. */
    private static final int REVIEW_PERIOD_MS = 80;

    private final int delay;
    private final Roster roster;
    private final UplinkScheduler uplink = new UplinkScheduler(true);
    private final DownlinkScheduler downlink = new DownlinkScheduler(uplink);
    private Policy policy = Policy.DEFAULT;
    private Pdcch pdcch;
    private int edgeRbs;

    /**
     * Starts a cell.
     *
     * @param cell its UEs, if it has any, are there from the start
     * @param delay subframes from a result to the first decision that uses it, 1 to 1000; LTE allows 4
     */
    public Allocator(CellConfig cell, int delay) {
        this.delay = Ranges.check("the loop's delay", delay, 1, 1000);
        this.roster = new Roster(cell);
        this.pdcch = new Pdcch(cell);
        this.edgeRbs = cell.controlEdgeRbs();
        roster.requests().forEach(ue -> uplink.link(ue.rnti()).traits().assume(ue));
    }

    /** Returns an allocator that goes on exactly as the one whose {@link #cell} and {@link #snapshot} these are. */
    public static Allocator restore(CellConfig cell, byte[] snapshot) {
        return SNAPSHOT.read(snapshot, (in, version) -> {
            var allocator = new Allocator(cell, in.readInt());
            allocator.policy = new Policy(in.readDouble(), in.readBoolean(), in.readInt());
            allocator.roster.readFrom(in);
            allocator.uplink.readFrom(in);
            allocator.downlink.readFrom(in);
            return allocator;
        });
    }

    /** The newest configuration, which may not be in force yet. */
    public CellConfig cell() {
        return roster.cell();
    }

    /** All the state but the configuration. */
    public byte[] snapshot() {
        return SNAPSHOT.write(out -> {
            out.writeInt(delay);
            out.writeDouble(policy.targetSnrDb());
            out.writeBoolean(policy.usesSounding());
            out.writeInt(policy.persistentEdgeRbs());
            roster.writeTo(out);
            uplink.writeTo(out);
            downlink.writeTo(out);
        });
    }

    /**
     * Takes what came in one uplink subframe, and decides a downlink subframe. Call it for every subframe, in order.
     *
     * @throws IllegalArgumentException if a new policy's persistent RBs leave no room for the cell's UEs
     */
    public Decisions decide(SubframeUci uci, SubframeHarq harq, UeEvents events) {
        long heardTti = uci.tti();
        if (harq.tti() != heardTti || events.tti() != heardTti) {
            throw new IllegalArgumentException("the results are of TTI " + heardTti + ", the HARQ outcomes of "
                    + harq.tti() + " and the events of " + events.tti());
        }
        CellConfig before = cell();
        uplink.heard(uci, before, rnti -> roster.had(rnti, heardTti));
        for (HarqOutcome outcome : harq.outcomes()) {
            if (roster.had(outcome.rnti(), heardTti)) {
                downlink.settle(outcome);
            }
        }
        List<Integer> refused = apply(events);
        boolean cellIsNew = !cell().equals(before);
        if (cellIsNew) {
            pdcch = new Pdcch(cell());
            edgeRbs = cell().controlEdgeRbs();
        }
        Draft draft = new Draft(heardTti + delay, cell(), policy, pdcch);
        downlink.retransmit(draft);
        uplink.grant(draft, edgeRbs);
        downlink.sendNewData(draft);
        uplink.command(draft);
        return draft.finish(heardTti, refused, cellIsNew);
    }

    /** Returns the RNTIs of the joins that are refused. */
    private List<Integer> apply(UeEvents events) {
        Policy earlier = policy;
        policy = events.policy() == null ? policy : events.policy();
        if (!events.leaves().isEmpty()) {
            roster.remove(events.leaves());
            events.leaves().forEach(uplink::forget);
            events.leaves().forEach(downlink::forget);
        }
        if (policy.persistentEdgeRbs() != earlier.persistentEdgeRbs()) {
            roster.replan(policy);
        }
        List<UeRequest> refused = List.of();
        if (!events.joins().isEmpty() || !events.leaves().isEmpty()) {
            refused = roster.admit(events.joins(), cell().frame().ackTti(events.tti() + delay), policy);
        }
        for (UeRequest ue : events.joins()) {
            if (!refused.contains(ue)) {
                uplink.link(ue.rnti()).traits().assume(ue);
            }
        }
        if (events.tti() % REVIEW_PERIOD_MS == 0) {
            roster.revise(this::withLearntTraits, policy);
        }
        events.data().stream().filter(data -> roster.has(data.rnti())).forEach(downlink::queue);
        return refused.stream().map(UeRequest::rnti).toList();
    }

    private UeRequest withLearntTraits(UeRequest ue) {
        Traits traits = uplink.link(ue.rnti()).traits();
        return ue.withTraits(traits.isFast(), traits.isWeak());
    }
}
