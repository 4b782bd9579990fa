package io.cazac.services.common.stage;

import io.cazac.mac.allocate.UeEvents;
import io.cazac.receiver.internal.stage.Output;
import io.cazac.receiver.internal.stage.RecordType;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The topic that carries each type of record that a stage reads or writes. */
public final class StageTopics {
    // Only a closed loop has stages that write plans and read events.
    public static final RecordType<PlanEvent> PLAN = RecordType.everySubframe("plan", PlanEvent.class);
    public static final RecordType<UeEvents> UE_EVENTS = RecordType.everySubframe("ue-events", UeEvents.class);

    private static final Map<RecordType<?>, Topic<?>> TOPICS = Map.ofEntries(
            carries(Topics.PLAN, PLAN),
            carries(Topics.UE_EVENTS, UE_EVENTS),
            carries(Topics.UCI, RecordType.UCI),
            carries(Topics.HARQ, RecordType.HARQ),
            carries(Topics.SOFT_BITS, RecordType.SOFT_BITS),
            carries(Topics.PUSCH, RecordType.PUSCH),
            carries(Topics.PRACH, RecordType.PRACH),
            carries(Topics.DECISIONS, RecordType.DECISIONS),
            carries(Topics.DIAGNOSTICS, RecordType.DIAGNOSTICS));

    private StageTopics() {}

    /** Returns the topic of a type whose records travel whole: any but the grids, which travel by antenna. */
    @SuppressWarnings("unchecked") // carries() pairs only equal types.
    public static <T> Topic<T> of(RecordType<T> type) {
        return (Topic<T>) Objects.requireNonNull(TOPICS.get(type), () -> "no topic carries " + type);
    }

    static List<Topic<?>> of(List<RecordType<?>> types) {
        return types.stream()
                .<Topic<?>>map(type -> type.equals(RecordType.GRIDS) ? Topics.GRID : of(type))
                .toList();
    }

    static <T> byte[] encode(Output<T> output, int formatVersion) {
        return of(output.type()).codec().encode(output.value(), formatVersion);
    }

    private static <T> Map.Entry<RecordType<?>, Topic<?>> carries(Topic<T> topic, RecordType<T> type) {
        return Map.entry(type, topic);
    }
}
