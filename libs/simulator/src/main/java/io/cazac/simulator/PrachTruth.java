package io.cazac.simulator;

import io.cazac.capture.csv.CsvOutput;
import io.cazac.capture.io.OutputFolder;
import io.cazac.phy.prach.PrachConfig;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes prach-truth.csv, for a cell that has a PRACH. A preamble that the capture's end cuts off is left out. */
final class PrachTruth {
    private final @Nullable CsvOutput csv;
    private final long lastStartTti;

    /** Takes the first TTI after the capture. */
    PrachTruth(OutputFolder folder, @Nullable PrachConfig prach, long endTti) {
        csv = prach == null ? null : new CsvOutput(folder, "prach-truth.csv", "tti,preamble,delay_us");
        lastStartTti = prach == null ? endTti : endTti - prach.format().subframes();
    }

    void write(List<RandomAccess.Attempt> attempts) {
        for (RandomAccess.Attempt attempt : attempts) {
            if (csv != null && attempt.tti() <= lastStartTti) {
                csv.add(attempt.tti())
                        .add(attempt.preamble())
                        .addHundredths(attempt.delayUs())
                        .endRow();
            }
        }
    }
}
