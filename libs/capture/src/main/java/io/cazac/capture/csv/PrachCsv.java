package io.cazac.capture.csv;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.prach.Preamble;
import io.cazac.mac.prach.SubframePrach;

/** Writes prach.csv. Occasions must come in order. */
public final class PrachCsv {
    private final CsvOutput out;

    public PrachCsv(OutputFolder folder) {
        out = new CsvOutput(folder, "prach.csv", "tti,preamble,timing_advance,delay_us,snr_db");
    }

    public void write(SubframePrach occasion) {
        for (Preamble preamble : occasion.preambles()) {
            out.add(occasion.tti()).add(preamble.index()).add(preamble.timingAdvance());
            out.addHundredths(preamble.delayUs())
                    .addHundredths(preamble.snrDb())
                    .endRow();
        }
    }
}
