package io.cazac.services.common.stage;

import io.cazac.mac.occasion.SubframePlan;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records that have come for one subframe of one run. */
public final class SubframeRecords {
    private final List<Input<?>> inputs = new ArrayList<>();

    SubframeRecords() {}

    public SubframePlan plan() {
        return ((PlanEvent.Subframe) get(Topics.PLAN)).plan();
    }

    public boolean has(Topic<?> topic) {
        return find(topic, 0) != null;
    }

    /** Returns the record of a topic that has one for each subframe. It must have come. */
    public <T> T get(Topic<T> topic) {
        T value = find(topic, 0);
        if (value == null) {
            throw new IllegalStateException("the subframe has no record of " + topic);
        }
        return value;
    }

    /** Returns the record of a topic and lane, or null if it has not come. */
    @SuppressWarnings("unchecked") // An input's value has the type of its topic.
    public <T> @Nullable T find(Topic<T> topic, int lane) {
        for (Input<?> input : inputs) {
            if (input.topic().name().equals(topic.name()) && input.lane() == lane) {
                return (T) input.value();
            }
        }
        return null;
    }

    /** Adds a record, and returns false if it has come before. */
    boolean add(Input<?> input) {
        return find(input.topic(), input.lane()) == null && inputs.add(input);
    }

    List<Input<?>> inputs() {
        return inputs;
    }
}
