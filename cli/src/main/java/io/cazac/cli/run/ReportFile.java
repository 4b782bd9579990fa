package io.cazac.cli.run;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.receiver.SubframeResults;
import io.cazac.report.Caption;
import io.cazac.report.Page;
import io.cazac.report.RunDigest;
import java.util.ArrayList;
import java.util.List;

/** Writes report.html. */
final class ReportFile implements RunOutput {
    private final OutputFolder folder;
    private final RunDigest digest = RunDigest.whole();

    ReportFile(OutputFolder folder) {
        this.folder = folder;
    }

    @Override
    public void decoded(SubframeResults subframe) {
        digest.add(subframe.uci());
        digest.add(subframe.harq());
        digest.add(subframe.pusch());
        if (subframe.prach() != null) {
            digest.add(subframe.prach());
        }
    }

    @Override
    public void diagnosed(Diagnostic diagnostic) {
        digest.add(diagnostic);
    }

    @Override
    public void finish(RunSummary summary) {
        RunInfo info = summary.info();
        List<String> facts = new ArrayList<>(Caption.factsOf(info.cell(), info.antennas()));
        facts.add("from TTI " + info.firstTti());
        Caption caption = new Caption(info.name(), info.description(), facts, summary.warnings());
        folder.write("report.html", Page.report(digest, caption));
    }
}
