package io.cazac.cli.run;

import io.cazac.capture.CapturedSubframe;
import io.cazac.capture.csv.CsvOutput;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.AckSurvey;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.services.common.FrameDemodulator;
import java.util.List;
import java.util.stream.Stream;

/** Writes unscheduled.csv: what was sent on the ACK resources of a run that has no schedule. */
final class UnscheduledAcks implements RunOutput {
    private static final String FILE = "unscheduled.csv";

    private final FrameDemodulator demodulator = new FrameDemodulator();
    private final AckSurvey survey;
    private final GridRegion region;
    private final CsvOutput out;

    private UnscheduledAcks(CellConfig cell, OutputFolder folder) {
        this.survey = new AckSurvey(cell);
        this.region = survey.region();
        this.out = new CsvOutput(folder, FILE, "tti,resource,cce,value,snr_db,timing_us");
    }

    /** A run with a schedule writes nothing, and removes the file of an earlier run. */
    static RunOutput of(RunInfo info, OutputFolder folder) {
        folder.outdate(FILE);
        return info.scheduled() ? new RunOutput() {} : new UnscheduledAcks(info.cell(), folder);
    }

    @Override
    public void captured(CapturedSubframe subframe) {
        long tti = subframe.plan().tti();
        List<Grid> grids = subframe.antennas().stream()
                .flatMap(frame -> Stream.ofNullable(demodulator.demodulate(frame, region)))
                .toList();
        for (AckSurvey.Heard heard : survey.listen(tti, grids)) {
            out.add(tti)
                    .add(heard.resource())
                    .add(heard.cce())
                    .add(heard.value().text());
            out.addHundredths(heard.snrDb()).addHundredths(heard.timingUs()).endRow();
        }
    }
}
