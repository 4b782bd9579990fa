package io.cazac.capture.csv;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;

/** Writes pusch.csv. Subframes must come in order. */
public final class PuschCsv {
    private final CsvOutput out;

    public PuschCsv(OutputFolder folder) {
        out = new CsvOutput(
                folder, "pusch.csv", "tti,rnti,first_rb,rbs,mcs,rv,attempt,crc,bytes,sha256,snr_db,timing_us");
    }

    public void write(SubframePusch subframe) {
        for (PuschResult result : subframe.results()) {
            PuschGrant grant = result.grant();
            out.add(subframe.tti())
                    .add(grant.rnti())
                    .add(grant.firstRb())
                    .add(grant.rbCount())
                    .add(grant.mcs());
            out.add(grant.redundancyVersion())
                    .add(result.attempt())
                    .add(result.crc().text());
            out.add(result.blockBytes())
                    .add(result.sha256())
                    .add(result.measurement())
                    .endRow();
        }
    }
}
