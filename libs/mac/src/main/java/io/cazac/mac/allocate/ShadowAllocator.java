package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.internal.SnapshotFormat;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/**
 * Says which grants and commands would have been sent in a cell that another scheduler runs, as in a capture. Each command counts
 * as obeyed, so that a UE that stays late is corrected once. One thread at a time may use an instance.
 */
public final class ShadowAllocator {
    /** Version 2 adds each result's channel. Where none needs it, version 1 is written, which release 0.1.0 can take over. */
    private static final SnapshotFormat SNAPSHOT = new SnapshotFormat("allocator", 2);

    private static final SnapshotFormat CONTROL_SNAPSHOT = new SnapshotFormat("allocator", 1);

    /** Subframes from a result to the decision that uses it, as in LTE. */
    private static final int DELAY = 4;

    /** A grant must avoid the ACKs in its PUSCH's subframe, so results wait this many subframes for that one's plan. */
    public static final int LAG = DELAY + FrameStructure.LEAST_DELAY;

    private final UplinkScheduler uplink = new UplinkScheduler(false);
    private final Queue<SubframeUci> waiting = new ArrayDeque<>();
    private CellConfig cell;
    private Occasions occasions;
    private Pdcch pdcch;

    public ShadowAllocator(CellConfig cell) {
        this.cell = cell;
        this.occasions = new Occasions(cell);
        this.pdcch = new Pdcch(cell);
    }

    /** Returns an allocator that goes on exactly as the one that took the snapshot. */
    public static ShadowAllocator restore(CellConfig cell, byte[] snapshot) {
        return SNAPSHOT.read(snapshot, (in, version) -> {
            var allocator = new ShadowAllocator(cell);
            allocator.uplink.readFrom(in);
            for (int left = in.readByte(); left > 0; left--) {
                allocator.waiting.add(SavedUci.read(in, version));
            }
            return allocator;
        });
    }

    /** All the state but the configuration. */
    public byte[] snapshot() {
        SnapshotFormat format = waiting.stream().anyMatch(SavedUci::needsChannels) ? SNAPSHOT : CONTROL_SNAPSHOT;
        return format.write(out -> {
            uplink.writeTo(out);
            out.writeByte(waiting.size());
            for (SubframeUci uci : waiting) {
                SavedUci.write(uci, out, format.version());
            }
        });
    }

    /** Applies another configuration from the next subframe on, and forgets the UEs that have left. */
    public void reconfigure(CellConfig next) {
        Set<Integer> reassigned = Set.copyOf(cell.rntisReassignedBy(next));
        reassigned.forEach(uplink::forget);
        for (int i = waiting.size(); i > 0; i--) {
            SubframeUci uci = waiting.remove();
            waiting.add(new SubframeUci(
                    uci.tti(),
                    uci.results().stream()
                            .filter(row -> !reassigned.contains(row.rnti()))
                            .toList()));
        }
        cell = next;
        occasions = new Occasions(next);
        pdcch = new Pdcch(next);
    }

    /** Takes the next subframe. Returns the decisions on the results of {@link #LAG} subframes before: none at the start. */
    public List<Decisions> observe(SubframePlan plan, SubframeUci uci) {
        waiting.add(uci);
        return waiting.size() > LAG ? List.of(decide(waiting.remove(), plan)) : List.of();
    }

    /** Returns the decisions on the last results, as if nothing were scheduled after the run's end. */
    public List<Decisions> finish() {
        List<Decisions> rest = new ArrayList<>();
        while (!waiting.isEmpty()) {
            SubframeUci uci = waiting.remove();
            rest.add(decide(uci, SubframePlan.empty(uci.tti() + LAG)));
        }
        return rest;
    }

    private Decisions decide(SubframeUci uci, SubframePlan plan) {
        uplink.heard(uci, cell, rnti -> true);
        DecisionsBuilder builder = new DecisionsBuilder(uci.tti() + DELAY, cell, Policy.DEFAULT, pdcch);
        if (uplink.hasRequests()) {
            for (Assignment assignment : plan.assignments()) {
                builder.markBusy(assignment.rnti());
                pdcch.reserve(assignment.cce());
            }
            plan.puschRntis().forEach(builder::markBusy);
            uplink.grant(builder, occasions.region(plan).edgeRbs());
        }
        uplink.command(builder);
        return builder.finish(uci.tti(), List.of(), false);
    }
}
