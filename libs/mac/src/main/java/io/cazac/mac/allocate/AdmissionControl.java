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

/** The admitted UEs, and the configuration that gives them resources. A change that does not fit leaves both as they were. */
final class AdmissionControl {
    private NavigableMap<Integer, AdmittedUe> admittedUes = new TreeMap<>();
    private CellConfig cell;

    AdmissionControl(CellConfig cell) {
        this.cell = cell;
        cell.ues().forEach(ue -> admittedUes.put(ue.rnti(), new AdmittedUe(UeRequest.of(ue, cell), Long.MIN_VALUE)));
    }

    CellConfig cell() {
        return cell;
    }

    List<UeRequest> requests() {
        return admittedUes.values().stream().map(AdmittedUe::request).toList();
    }

    boolean has(int rnti) {
        return admittedUes.containsKey(rnti);
    }

    /** Whether an uplink subframe's results under an RNTI are the admitted UE's, and not an earlier UE's. */
    boolean wasAdmittedAt(int rnti, long tti) {
        AdmittedUe admittedUe = admittedUes.get(rnti);
        return admittedUe != null && admittedUe.sinceTti <= tti;
    }

    /** Removes UEs, and leaves the others' resources unchanged. */
    void remove(List<Integer> rntis) {
        rntis.forEach(admittedUes::remove);
        List<UeConfig> staying =
                cell.ues().stream().filter(ue -> has(ue.rnti())).toList();
        cell = staying.size() == cell.ues().size() ? cell : cell.withUes(staying);
    }

    /** Admits as many as fit, in their order, and returns the others. They count from the uplink subframe {@code fromTti}. */
    List<UeRequest> admit(List<UeRequest> joins, long fromTti, Policy policy) {
        NavigableMap<Integer, AdmittedUe> next = new TreeMap<>(admittedUes);
        for (UeRequest ue : joins) {
            AdmittedUe known = next.get(ue.rnti());
            next.put(ue.rnti(), new AdmittedUe(ue, known == null ? fromTti : known.sinceTti));
        }
        if (tryPlan(next, policy)) {
            return List.of();
        } else if (joins.size() <= 1) {
            return joins;
        }
        int half = joins.size() / 2;
        List<UeRequest> refused = new ArrayList<>(admit(joins.subList(0, half), fromTti, policy));
        refused.addAll(admit(joins.subList(half, joins.size()), fromTti, policy));
        return refused;
    }

    /** Plans again under another policy, and throws {@link LoadRefusedException} if the admitted UEs do not fit it. */
    void replan(Policy policy) {
        cell = new Planner(cell, policy.persistentEdgeRbs()).replan(requests());
    }

    /** Plans again for the admitted UEs whose requests an update changes. */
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

    private boolean tryPlan(NavigableMap<Integer, AdmittedUe> next, Policy policy) {
        List<UeRequest> ues = next.values().stream().map(AdmittedUe::request).toList();
        Planner planner = new Planner(cell, policy.persistentEdgeRbs());
        if (ues.size() > CellConfig.MAX_UES || !planner.fits(ues)) {
            return false;
        }
        try {
            cell = planner.replan(ues);
        } catch (InvalidUeException needsMoreAntennaPorts) {
            return false;
        }
        admittedUes = next;
        return true;
    }

    void writeTo(DataOutput out) throws IOException {
        for (AdmittedUe admittedUe : admittedUes.values()) {
            out.writeBoolean(admittedUe.request.fast());
            out.writeBoolean(admittedUe.request.weak());
            out.writeLong(admittedUe.sinceTti);
        }
    }

    /** Reads each UE's fast and weak flags and its TTI of admission. */
    void readFrom(DataInput in) throws IOException {
        for (UeRequest ue : requests()) {
            admittedUes.put(
                    ue.rnti(), new AdmittedUe(ue.withTraits(in.readBoolean(), in.readBoolean()), in.readLong()));
        }
    }

    private record AdmittedUe(UeRequest request, long sinceTti) {}
}
