package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.internal.SnapshotFormat;
import io.cazac.mac.plan.UeRequest;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.internal.Ranges;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a cell in a closed loop. From each uplink subframe's results it decides the downlink subframe that comes a fixed delay
 * later, so the first {@code delay + 4} uplink subframes have no assignments. Its decisions depend on its input alone. One thread
 * at a time may use an instance.
 */
public final class Allocator {
    /** Version 2 adds the state of the PUSCHs that are decoded. */
    private static final SnapshotFormat SNAPSHOT = new SnapshotFormat("allocator", 2);

    /** The period at which UEs that have become fast or weak get new resources. */
    private static final int REVIEW_PERIOD_MS = 80;

    private final int delay;
    private final AdmissionControl admission;
    private final UplinkScheduler uplink = new UplinkScheduler(true);
    private final DownlinkScheduler downlink = new DownlinkScheduler(uplink);
    private final PuschScheduler pusch;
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
        this.admission = new AdmissionControl(cell);
        this.pusch = new PuschScheduler(cell.frame(), uplink);
        this.pdcch = new Pdcch(cell);
        this.edgeRbs = cell.controlEdgeRbs();
        admission.requests().forEach(ue -> uplink.link(ue.rnti()).classifier().assume(ue));
    }

    /** Returns an allocator that goes on exactly as the one whose {@link #cell} and {@link #snapshot} these are. */
    public static Allocator restore(CellConfig cell, byte[] snapshot) {
        return SNAPSHOT.read(snapshot, (in, version) -> {
            var allocator = new Allocator(cell, in.readInt());
            allocator.policy = new Policy(in.readDouble(), in.readBoolean(), in.readInt());
            allocator.admission.readFrom(in);
            allocator.uplink.readFrom(in);
            allocator.downlink.readFrom(in);
            if (version > 1) {
                allocator.pusch.readFrom(in);
            }
            return allocator;
        });
    }

    /** The newest configuration, which may not be in force yet. */
    public CellConfig cell() {
        return admission.cell();
    }

    /** All the state but the configuration. */
    public byte[] snapshot() {
        return SNAPSHOT.write(out -> {
            out.writeInt(delay);
            out.writeDouble(policy.targetSnrDb());
            out.writeBoolean(policy.usesSounding());
            out.writeInt(policy.persistentEdgeRbs());
            admission.writeTo(out);
            uplink.writeTo(out);
            downlink.writeTo(out);
            pusch.writeTo(out);
        });
    }

    /**
     * Takes what came in one uplink subframe, and decides a downlink subframe. Call it for every subframe, in order.
     *
     * @param blocks the results of the subframe's PUSCHs; empty if its plan has no grants
     * @throws IllegalArgumentException if a new policy's persistent RBs leave no room for the cell's UEs
     */
    public Decisions decide(SubframeUci uci, SubframeHarq harq, SubframePusch blocks, UeEvents events) {
        if (blocks.tti() != uci.tti()) {
            throw new IllegalArgumentException(
                    "the results are of TTI " + uci.tti() + ", and the blocks of " + blocks.tti());
        }
        return decideOn(uci, harq, blocks, events);
    }

    /**
     * As above, in a run whose PUSCH is not decoded. Each SR gets one grant of a fixed width, of which the plan names only the UE.
     * A run keeps to one of the two methods.
     */
    public Decisions decide(SubframeUci uci, SubframeHarq harq, UeEvents events) {
        return decideOn(uci, harq, null, events);
    }

    private Decisions decideOn(SubframeUci uci, SubframeHarq harq, @Nullable SubframePusch blocks, UeEvents events) {
        long heardTti = uci.tti();
        if (harq.tti() != heardTti || events.tti() != heardTti) {
            throw new IllegalArgumentException("the results are of TTI " + heardTti + ", the HARQ outcomes of "
                    + harq.tti() + " and the events of " + events.tti());
        }
        CellConfig before = cell();
        uplink.heard(uci, before, rnti -> admission.wasAdmittedAt(rnti, heardTti));
        for (HarqOutcome outcome : harq.outcomes()) {
            if (admission.wasAdmittedAt(outcome.rnti(), heardTti)) {
                downlink.settle(outcome);
            }
        }
        if (blocks != null) {
            pusch.heard(blocks, before.maxHarqAttempts());
        }
        List<Integer> refused = apply(events);
        boolean cellIsNew = !cell().equals(before);
        if (cellIsNew) {
            pdcch = new Pdcch(cell());
            edgeRbs = cell().controlEdgeRbs();
        }
        DecisionsBuilder builder = new DecisionsBuilder(heardTti + delay, cell(), policy, pdcch);
        downlink.retransmit(builder);
        if (blocks != null) {
            pusch.grant(builder, edgeRbs);
        } else {
            uplink.grant(builder, edgeRbs);
        }
        downlink.sendNewData(builder);
        uplink.command(builder);
        return builder.finish(heardTti, refused, cellIsNew);
    }

    /** Returns the RNTIs of the joins that are refused. */
    private List<Integer> apply(UeEvents events) {
        Policy earlier = policy;
        policy = events.policy() == null ? policy : events.policy();
        if (!events.leaves().isEmpty()) {
            admission.remove(events.leaves());
            events.leaves().forEach(uplink::forget);
            events.leaves().forEach(downlink::forget);
            events.leaves().forEach(pusch::forget);
        }
        if (policy.persistentEdgeRbs() != earlier.persistentEdgeRbs()) {
            admission.replan(policy);
        }
        List<UeRequest> refused = List.of();
        if (!events.joins().isEmpty() || !events.leaves().isEmpty()) {
            refused = admission.admit(events.joins(), cell().frame().ackTti(events.tti() + delay), policy);
        }
        for (UeRequest ue : events.joins()) {
            if (!refused.contains(ue)) {
                uplink.link(ue.rnti()).classifier().assume(ue);
            }
        }
        if (events.tti() % REVIEW_PERIOD_MS == 0) {
            admission.revise(this::withLearntTraits, policy);
        }
        events.data().stream().filter(data -> admission.has(data.rnti())).forEach(downlink::queue);
        return refused.stream().map(UeRequest::rnti).toList();
    }

    private UeRequest withLearntTraits(UeRequest ue) {
        UeClassifier classifier = uplink.link(ue.rnti()).classifier();
        return ue.withTraits(classifier.isFast(), classifier.isWeak());
    }
}
