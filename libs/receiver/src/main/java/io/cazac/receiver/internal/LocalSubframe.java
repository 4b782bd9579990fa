package io.cazac.receiver.internal;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.receiver.SubframeResults;
import io.cazac.receiver.internal.stage.Output;
import io.cazac.receiver.internal.stage.RecordType;
import io.cazac.receiver.internal.stage.StageInput;
import java.util.ArrayList;
import java.util.List;

/** A subframe on its way through the stages of one process, with the records that have been made of it so far. */
public final class LocalSubframe implements StageInput {
    private final CellConfig cell;
    private final SubframePlan plan;
    private final List<Output<?>> records = new ArrayList<>();

    public LocalSubframe(CellConfig cell, SubframePlan plan) {
        this.cell = cell;
        this.plan = plan;
    }

    CellConfig cell() {
        return cell;
    }

    @Override
    public SubframePlan plan() {
        return plan;
    }

    @Override
    public <T> T get(RecordType<T> type) {
        for (Output<?> record : records) {
            if (record.type().equals(type)) {
                return type.type().cast(record.value());
            }
        }
        throw new IllegalStateException("no earlier stage writes " + type);
    }

    public <T> void add(RecordType<T> type, T value) {
        records.add(new Output<>(type, value));
    }

    List<Output<?>> records() {
        return records;
    }

    public SubframeResults results() {
        return new SubframeResults(
                cell,
                plan,
                get(RecordType.UCI),
                get(RecordType.HARQ),
                RecordType.PUSCH.isDue(cell, plan) ? get(RecordType.PUSCH) : SubframePusch.empty(plan.tti()),
                RecordType.PRACH.isDue(cell, plan) ? get(RecordType.PRACH) : null);
    }
}
