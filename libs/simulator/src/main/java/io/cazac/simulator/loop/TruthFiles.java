package io.cazac.simulator.loop;

import io.cazac.capture.csv.CsvOutput;
import io.cazac.capture.csv.UciCsv;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.allocate.UplinkGrant;

/** Writes what really happened in a loop: truth.csv, links.csv and pusch.csv. */
public final class TruthFiles {
    /** links.csv has each UE once in a frame. */
    private static final int LINK_PERIOD_MS = 10;

    private final UciCsv truth;
    private final CsvOutput links;
    private final CsvOutput puschs;

    public TruthFiles(OutputFolder folder) {
        truth = UciCsv.truth(folder);
        links = new CsvOutput(folder, "links.csv", "tti,rnti,timing_error_us,power_error_db");
        puschs = new CsvOutput(folder, "pusch.csv", "tti,rnti,first_rb,rb_count,mcs,snr_db,mean_snr_db,bits");
    }

    public void write(LoopSubframe subframe) {
        truth.write(subframe.uplink().truth());
        if (subframe.tti() % LINK_PERIOD_MS == 0) {
            for (LinkError error : subframe.errors()) {
                links.add(subframe.tti()).add(error.rnti());
                links.addHundredths(error.timingUs())
                        .addHundredths(error.powerDb())
                        .endRow();
            }
        }
        for (Pusch pusch : subframe.puschs()) {
            UplinkGrant grant = pusch.grant();
            puschs.add(subframe.tti())
                    .add(grant.rnti())
                    .add(grant.firstRb())
                    .add(grant.rbCount())
                    .add(grant.mcs());
            puschs.addHundredths(pusch.snrDb())
                    .addHundredths(pusch.meanSnrDb())
                    .add(pusch.bits())
                    .endRow();
        }
    }
}
