package io.cazac.mac.allocate;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.InvalidUeException;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.plan.LoadRefusedException;
import io.cazac.mac.plan.Planner;
import io.cazac.mac.plan.UeRequest;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Who is in the cell, and the configuration that seats them. A change that does not fit leaves both as they were. */
final class Roster {
    private NavigableMap<Integer, Member> members = new TreeMap<>();
    private CellConfig cell;

    Roster(CellConfig cell) {
        this.cell = cell;
        cell.ues().forEach(ue -> members.put(ue.rnti(), new Member(UeRequest.of(ue, cell), Long.MIN_VALUE)));
    }

    CellConfig cell() {
        return cell;
    }

    List<UeRequest> requests() {
        return members.values().stream().map(Member::request).toList();
    }

    boolean has(int rnti) {
        return members.containsKey(rnti);
    }

    /** Whether an uplink subframe's results under an RNTI are a member's, and not those of a UE that had it before. */
    boolean had(int rnti, long tti) {
        Member member = members.get(rnti);
        return member != null && member.sinceTti <= tti;
    }

    /** Takes UEs out, and moves nobody else. */
    void remove(List<Integer> rntis) {
        rntis.forEach(members::remove);
        List<UeConfig> staying =
                cell.ues().stream().filter(ue -> has(ue.rnti())).toList();
        cell = staying.size() == cell.ues().size() ? cell : cell.withUes(staying);
    }

    /** Seats as many as fit, in their order, and returns the others. They count from the uplink subframe {@code fromTti}. */
    List<UeRequest> admit(List<UeRequest> joins, long fromTti, Policy policy) {
        NavigableMap<Integer, Member> next = new TreeMap<>(members);
        for (UeRequest ue : joins) {
            Member known = next.get(ue.rnti());
            next.put(ue.rnti(), new Member(ue, known == null ? fromTti : known.sinceTti));
        }
        if (seat(next, policy)) {
            return List.of();
        } else if (joins.size() <= 1) {
            return joins;
        }
        int half = joins.size() / 2;
        List<UeRequest> refused = new ArrayList<>(admit(joins.subList(0, half), fromTti, policy));
        refused.addAll(admit(joins.subList(half, joins.size()), fromTti, policy));
        return refused;
    }

    /** Plans again under another policy, and throws {@link LoadRefusedException} if the members do not fit it. */
    void replan(Policy policy) {
        cell = new Planner(cell, policy.persistentEdgeRbs()).replan(requests());
    }

    /** Plans again for the members whose requests an update changes. */
    void revise(UnaryOperator<UeRequest> update, Policy policy) {
        List<UeRequest> changed = new ArrayList<>();
        for (UeRequest ue : requests()) {
            UeRequest next = update.apply(ue);
            if (!next.equals(ue)) {
                changed.add(next);
            }
        }
        if (!changed.isEmpty()) {
            admit(changed, Long.MIN_VALUE, policy);
        }
    }

    private boolean seat(NavigableMap<Integer, Member> next, Policy policy) {
        List<UeRequest> ues = next.values().stream().map(Member::request).toList();
        Planner planner = new Planner(cell, policy.persistentEdgeRbs());
        if (ues.size() > CellConfig.MAX_UES || !planner.fits(ues)) {
            return false;
        }
        try {
            cell = planner.replan(ues);
        } catch (InvalidUeException needsMoreAntennaPorts) {
            return false;
        }
        members = next;
        return true;
    }

    void writeTo(DataOutput out) throws IOException {
        for (Member member : members.values()) {
            out.writeBoolean(member.request.fast());
            out.writeBoolean(member.request.weak());
            out.writeLong(member.sinceTti);
        }
    }

    /** Reads what the configuration does not say of its UEs. */
    void readFrom(DataInput in) throws IOException {
        for (UeRequest ue : requests()) {
            members.put(ue.rnti(), new Member(ue.withTraits(in.readBoolean(), in.readBoolean()), in.readLong()));
        }
    }

    private record Member(UeRequest request, long sinceTti) {}
}
