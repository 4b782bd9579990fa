package io.cazac.simulator;

import io.cazac.capture.csv.CsvOutput;
import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.pusch.TransportBlock;

/** Writes pusch-truth.csv. Subframes must come in order. */
public final class PuschTruthCsv {
    private final CsvOutput out;

    public PuschTruthCsv(OutputFolder folder) {
        out = new CsvOutput(folder, "pusch-truth.csv", "tti,rnti,first_rb,rbs,mcs,rv,attempt,sent,sha256");
    }

    public void write(SimulatedSubframe<?> subframe) {
        for (SentPusch sent : subframe.pusch()) {
            PuschGrant grant = sent.grant();
            TransportBlock block = sent.block();
            out.add(subframe.plan().tti()).add(grant.rnti());
            out.add(grant.firstRb()).add(grant.rbCount());
            out.add(grant.mcs()).add(grant.redundancyVersion()).add(sent.attempt());
            (block == null ? out.add(0).skip(1) : out.add(1).add(block.sha256())).endRow();
        }
    }
}
