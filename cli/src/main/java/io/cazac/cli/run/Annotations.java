package io.cazac.cli.run;

import io.cazac.capture.CapturedSubframe;
import io.cazac.capture.format.AnnotatedRecording;
import io.cazac.capture.io.OutputFolder;
import io.cazac.services.ingest.SubframeResults;

/** Writes the SigMF recording whose annotations are the run's detections. */
public final class Annotations implements RunOutput {
    private final AnnotatedRecording recording;

    public Annotations(RunInfo info, OutputFolder folder) {
        this.recording = new AnnotatedRecording(folder, info.cell(), info.firstTti());
    }

    @Override
    public void captured(CapturedSubframe subframe) {
        recording.captured(subframe);
    }

    @Override
    public void decoded(SubframeResults subframe) {
        recording.decoded(subframe.plan(), subframe.uci());
    }

    @Override
    public void finish(RunSummary summary) {
        recording.finish("cazac's detections in " + summary.info().name());
    }
}
