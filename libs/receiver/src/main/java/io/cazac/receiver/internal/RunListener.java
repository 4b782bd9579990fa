package io.cazac.receiver.internal;

import io.cazac.receiver.SubframeResults;
import io.cazac.receiver.UplinkSubframe;
import io.cazac.receiver.internal.stage.Output;

/** Sees a run pass, whichever host runs its stages. {@link #captured} may run beside the others, which run one at a time. */
@FunctionalInterface
public interface RunListener {
    /** Sees each subframe's frames, in order. Their memory is reused after the call. */
    default void captured(UplinkSubframe subframe) {}

    /** Sees each subframe's results, in order. */
    void decoded(SubframeResults subframe);

    /** Sees single records, among them the decisions and diagnostics, which are no part of the results. Each type comes in order. */
    default void recorded(Output<?> record) {}
}
