package io.cazac.capture.csv;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.harq.SubframeHarq;

/** Writes harq.csv. Subframes must come in order. */
public final class HarqCsv {
    private final CsvOutput out;

    public HarqCsv(OutputFolder folder) {
        this.out = new CsvOutput(folder, "harq.csv", "tti,rnti,harq_process,codeword,attempt,feedback,action");
    }

    public void write(SubframeHarq subframe) {
        for (HarqOutcome outcome : subframe.outcomes()) {
            out.add(outcome.tti()).add(outcome.rnti()).add(outcome.harqProcess());
            out.add(outcome.codeword()).add(outcome.attempt());
            out.add(outcome.feedback().text()).add(outcome.action().text()).endRow();
        }
    }
}
