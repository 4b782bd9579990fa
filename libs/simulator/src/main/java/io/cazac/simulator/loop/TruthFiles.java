package io.cazac.simulator.loop;

import io.cazac.capture.csv.CsvOutput;
import io.cazac.capture.csv.UciCsv;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.simulator.PuschTruthCsv;

/** Writes what really happened in a loop: truth.csv, links.csv, pusch-truth.csv, and pusch.csv with what was heard. */
public final class TruthFiles {
    /** links.csv has each UE once in a frame. */
    private static final int LINK_PERIOD_MS = 10;

    /** The columns of a decode's pusch.csv follow the loop's own. Its snr_db needs another name here. */
    private static final String PUSCH_HEADER = "tti,rnti,first_rb,rb_count,mcs,snr_db,mean_snr_db,bits,"
            + "rbs,rv,attempt,crc,bytes,sha256,measured_snr_db,timing_us";

    private static final int RESULT_COLUMNS = 8;

    private final UciCsv truth;
    private final PuschTruthCsv puschTruth;
    private final CsvOutput links;
    private final CsvOutput puschs;

    public TruthFiles(OutputFolder folder) {
        truth = UciCsv.truth(folder);
        links = new CsvOutput(folder, "links.csv", "tti,rnti,timing_error_us,power_error_db");
        puschs = new CsvOutput(folder, "pusch.csv", PUSCH_HEADER);
        puschTruth = new PuschTruthCsv(folder);
    }

    /** Writes a subframe whose PUSCHs were not decoded. */
    public void write(LoopSubframe subframe) {
        write(subframe, SubframePusch.empty(subframe.tti()));
    }

    public void write(LoopSubframe subframe, SubframePusch heard) {
        puschTruth.write(subframe.uplink());
        truth.write(subframe.uplink().truth());
        if (subframe.tti() % LINK_PERIOD_MS == 0) {
            for (LinkError error : subframe.errors()) {
                links.add(subframe.tti()).add(error.rnti());
                links.addHundredths(error.timingUs())
                        .addHundredths(error.powerDb())
                        .endRow();
            }
        }
        PuschOutcome.allOf(subframe, heard).forEach(outcome -> writePusch(subframe.tti(), outcome));
    }

    private void writePusch(long tti, PuschOutcome outcome) {
        Pusch pusch = outcome.pusch();
        UplinkGrant grant = pusch.grant();
        puschs.add(tti).add(grant.rnti());
        puschs.add(grant.firstRb()).add(grant.rbCount()).add(grant.mcs());
        puschs.addHundredths(pusch.snrDb()).addHundredths(pusch.meanSnrDb()).add(outcome.bits());
        PuschResult result = outcome.result();
        if (result == null) {
            puschs.skip(RESULT_COLUMNS);
        } else {
            puschs.add(grant.rbCount()).add(grant.redundancyVersion()).add(result.attempt());
            puschs.add(result.crc().text()).add(result.blockBytes()).add(result.sha256());
            puschs.add(result.measurement());
        }
        puschs.endRow();
    }
}
