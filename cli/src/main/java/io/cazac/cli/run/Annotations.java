package io.cazac.cli.run;

import io.cazac.capture.CapturedSubframe;
import io.cazac.capture.format.AnnotatedRecording;
import io.cazac.capture.io.OutputFolder;
import io.cazac.receiver.SubframeResults;
import io.cazac.receiver.UplinkSubframe;

/** Writes the SigMF recording whose annotations are the run's detections. */
public final class Annotations implements RunOutput {
    private final AnnotatedRecording recording;

    public Annotations(RunInfo info, OutputFolder folder) {
        this.recording = new AnnotatedRecording(folder, info.cell(), info.firstTti());
    }

    @Override
    public void captured(UplinkSubframe subframe) {
        recording.captured(new CapturedSubframe(subframe.plan(), subframe.antennas()));
    }

    @Override
    public void decoded(SubframeResults subframe) {
        recording.decoded(subframe.cell(), subframe.plan(), subframe.uci(), subframe.pusch());
    }

    @Override
    public void finish(RunSummary summary) {
        recording.finish("cazac's detections in " + summary.info().name());
    }
}
