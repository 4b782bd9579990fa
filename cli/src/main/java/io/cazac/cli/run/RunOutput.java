package io.cazac.cli.run;

import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.receiver.SubframeResults;
import io.cazac.receiver.UplinkSubframe;

/**
 * Makes files of the output folder. {@link #captured} and {@link #decoded} each see every subframe in order, but may run at
 * the same time on two threads. {@link #finish} comes after both.
 */
public interface RunOutput {
    /** Sees a subframe's frames, whose memory is reused after the call. */
    default void captured(UplinkSubframe subframe) {}

    default void decoded(SubframeResults subframe) {}

    /** Sees the allocator's decisions, in turn with {@link #decoded}. */
    default void decided(Decisions decisions) {}

    /** Sees a sampled subframe's spectrum or control view, in turn with {@link #decoded}. */
    default void diagnosed(Diagnostic diagnostic) {}

    /** Adds warnings that need the whole run, in time for them to be in the summary. */
    default void review() {}

    /** Completes the files, just before they get their names. */
    default void finish(RunSummary summary) {}
}
