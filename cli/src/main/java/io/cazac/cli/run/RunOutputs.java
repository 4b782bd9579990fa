package io.cazac.cli.run;

import io.cazac.capture.csv.HarqCsv;
import io.cazac.capture.csv.UciCsv;
import io.cazac.capture.io.OutputFolder;
import io.cazac.services.ingest.SubframeResults;
import java.util.List;

/** The list of what every output folder gets. */
final class RunOutputs {
    private RunOutputs() {}

    static List<RunOutput> open(RunInfo info, OutputFolder folder, WarningLog warnings) {
        return List.of(
                new ResultTables(UciCsv.results(folder), new HarqCsv(folder)),
                new DecisionsFile(info.cell(), folder),
                UnscheduledAcks.of(info, folder),
                new SilenceCheck(info, warnings),
                new SummaryFile(folder),
                new ReportFile(folder));
    }

    private record ResultTables(UciCsv uci, HarqCsv harq) implements RunOutput {
        @Override
        public void decoded(SubframeResults subframe) {
            uci.write(subframe.uci());
            harq.write(subframe.harq());
        }
    }
}
