package io.cazac.cli.run;

import io.cazac.capture.csv.DecisionsCsv;
import io.cazac.capture.csv.HarqCsv;
import io.cazac.capture.csv.PrachCsv;
import io.cazac.capture.csv.PuschCsv;
import io.cazac.capture.csv.UciCsv;
import io.cazac.capture.internal.UplinkPcap;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.allocate.Decisions;
import io.cazac.receiver.SubframeResults;
import java.util.List;

/** The list of what every output folder gets. */
final class RunOutputs {
    private RunOutputs() {}

    static List<RunOutput> open(RunInfo info, OutputFolder folder, WarningLog warnings) {
        return List.of(
                new ResultTables(
                        UciCsv.results(folder), new HarqCsv(folder), new PrachCsv(folder), new DecisionsCsv(folder)),
                new PcapFile(new UplinkPcap(folder, info.cell().frame())),
                UnscheduledAcks.of(info, folder),
                new SilenceCheck(info, warnings),
                new SummaryFile(folder),
                new ReportFile(folder));
    }

    /** Apart from the others, as a loop's has more columns. */
    static RunOutput puschTable(OutputFolder folder) {
        PuschCsv pusch = new PuschCsv(folder);
        return new RunOutput() {
            @Override
            public void decoded(SubframeResults subframe) {
                pusch.write(subframe.pusch());
            }
        };
    }

    private record ResultTables(UciCsv uci, HarqCsv harq, PrachCsv prach, DecisionsCsv decisions) implements RunOutput {
        @Override
        public void decided(Decisions subframe) {
            decisions.write(subframe);
        }

        @Override
        public void decoded(SubframeResults subframe) {
            uci.write(subframe.uci());
            harq.write(subframe.harq());
            if (subframe.prach() != null) {
                prach.write(subframe.prach());
            }
        }
    }
}
