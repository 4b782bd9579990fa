package io.cazac.capture.csv;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;

/** Writes uci.csv, or truth.csv, which has the same columns. Subframes must come in order. */
public final class UciCsv {
    private final CsvOutput out;

    private UciCsv(OutputFolder folder, String name) {
        this.out = new CsvOutput(folder, name, "tti,rnti,kind,value,snr_db,timing_us");
    }

    public static UciCsv results(OutputFolder folder) {
        return new UciCsv(folder, "uci.csv");
    }

    public static UciCsv truth(OutputFolder folder) {
        return new UciCsv(folder, "truth.csv");
    }

    public void write(SubframeUci subframe) {
        for (Uci uci : subframe.results()) {
            out.add(subframe.tti())
                    .add(uci.rnti())
                    .add(uci.kind().text())
                    .add(uci.value().text());
            Measurement measurement = uci.measurement();
            if (measurement == null) {
                out.add("").add("");
            } else {
                out.addHundredths(measurement.snrDb()).addHundredths(measurement.timingUs());
            }
            out.endRow();
        }
    }
}
