package io.cazac.receiver.internal.stage;

import io.cazac.mac.occasion.SubframePlan;

/** What a stage is given of one subframe. */
public interface StageInput {
    SubframePlan plan();

    /** Returns the subframe's record of a type that the stage names among its inputs, and that is due. */
    <T> T get(RecordType<T> type);
}
