package io.cazac.cli.run;

import io.cazac.capture.CapturedSubframe;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.services.ingest.Ingest;
import io.cazac.services.ingest.SubframeResults;

/**
 * Makes files of the output folder. {@link #captured} and {@link #decoded} each see every subframe in order, but may run at
 * the same time on two threads. {@link #finish} comes after both.
 */
public interface RunOutput {
    /** Says that the run goes through Kafka, so that further topics can be followed. It comes first, if at all. */
    default void follow(Ingest ingest) {}

    /** Sees a subframe's frames, whose memory is reused after the call. */
    default void captured(CapturedSubframe subframe) {}

    default void decoded(SubframeResults subframe) {}

    /** Sees the allocator service's decisions, on the thread of {@link #decoded}. A run with no broker has none. */
    default void decided(Decisions decisions) {}

    /** Sees a picture of a sampled subframe, on any thread. */
    default void diagnosed(Diagnostic picture) {}

    /** Adds warnings that need the whole run, in time for them to be in the summary. */
    default void review() {}

    /** Completes the files, just before they get their names. */
    default void finish(RunSummary summary) {}
}
