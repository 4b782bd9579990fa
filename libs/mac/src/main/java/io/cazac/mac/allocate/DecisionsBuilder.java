package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One downlink subframe's decisions while they are made. */
final class DecisionsBuilder {
    private final long tti;
    private final CellConfig cell;
    private final Policy policy;
    private final Pdcch pdcch;
    private final List<DownlinkAssignment> assignments = new ArrayList<>();
    private final List<UplinkGrant> grants = new ArrayList<>();
    private final List<TimingAdvance> advances = new ArrayList<>();
    private final List<PowerCommand> powerCommands = new ArrayList<>();
    private final Set<Integer> busy = new HashSet<>();
    private int nextDownlinkRb;

    /** Starts a subframe, and frees every CCE. {@code cell} is the one in force four subframes later. */
    DecisionsBuilder(long tti, CellConfig cell, Policy policy, Pdcch pdcch) {
        this.tti = tti;
        this.cell = cell;
        this.policy = policy;
        this.pdcch = pdcch;
        pdcch.begin(tti);
    }

    long tti() {
        return tti;
    }

    /** The subframe of the grants' PUSCH. */
    long puschTti() {
        return cell.frame().puschTti(tti);
    }

    CellConfig cell() {
        return cell;
    }

    Policy policy() {
        return policy;
    }

    Pdcch pdcch() {
        return pdcch;
    }

    /** Whether a UE has an assignment, or a PUSCH that is not decoded and would hide an ACK. It gets no more of either. */
    boolean isBusy(int rnti) {
        return busy.contains(rnti);
    }

    void markBusy(int rnti) {
        busy.add(rnti);
    }

    int nextDownlinkRb() {
        return nextDownlinkRb;
    }

    int freeDownlinkRbs() {
        return cell.downlink().bandwidthRbs() - nextDownlinkRb;
    }

    void add(DownlinkAssignment assignment) {
        assignments.add(assignment);
        markBusy(assignment.assignment().rnti());
        nextDownlinkRb += assignment.rbCount();
    }

    void add(UplinkGrant grant) {
        grants.add(grant);
        if (!grant.isDecoded()) {
            markBusy(grant.rnti());
        }
    }

    void add(TimingAdvance advance) {
        advances.add(advance);
    }

    void add(PowerCommand command) {
        powerCommands.add(command);
    }

    Decisions finish(long heardTti, List<Integer> refused, boolean cellIsNew) {
        return new Decisions(
                heardTti, tti, assignments, grants, advances, powerCommands, refused, cellIsNew ? cell : null);
    }
}
