package io.cazac.capture.csv;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.DownlinkAssignment;
import io.cazac.mac.allocate.DownlinkAssignment.Codeword;
import io.cazac.mac.allocate.PowerCommand;
import io.cazac.mac.allocate.TimingAdvance;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.config.FrameStructure;

/** Writes decisions.csv. Subframes must come in order. */
public final class DecisionsCsv {
    private static final String HEADER =
            "tti,rnti,kind,uplink_tti,first_rb,rb_count,mcs,cce,aggregation_level,harq_process,codeword,advance_us,power_db,rv,attempt";

    /** The columns after uplink_tti that say where something is sent, name its HARQ process, hold a command, and describe a PUSCH. */
    private static final int PLACE_COLUMNS = 5;

    private static final int HARQ_COLUMNS = 2;
    private static final int COMMAND_COLUMNS = 2;
    private static final int PUSCH_COLUMNS = 2;

    private final CsvOutput out;

    public DecisionsCsv(OutputFolder folder) {
        this.out = new CsvOutput(folder, "decisions.csv", HEADER);
    }

    public void write(Decisions decisions) {
        long tti = decisions.tti();
        if (decisions.cell() != null) {
            out.add(tti).add("").add("configuration").add(decisions.uplinkTti());
            out.skip(PLACE_COLUMNS + HARQ_COLUMNS + COMMAND_COLUMNS + PUSCH_COLUMNS)
                    .endRow();
        }
        for (int rnti : decisions.refused()) {
            out.add(tti).add(rnti).add("refused").add("");
            out.skip(PLACE_COLUMNS + HARQ_COLUMNS + COMMAND_COLUMNS + PUSCH_COLUMNS)
                    .endRow();
        }
        decisions.assignments().forEach(this::writeCodewords);
        decisions.grants().forEach(grant -> writeGrant(decisions, grant));
        for (TimingAdvance advance : decisions.advances()) {
            out.add(tti).add(advance.rnti()).add("timing_advance").add(tti + TimingAdvance.DELAY);
            out.skip(PLACE_COLUMNS + HARQ_COLUMNS)
                    .addHundredths(advance.advanceUs())
                    .skip(1 + PUSCH_COLUMNS)
                    .endRow();
        }
        for (PowerCommand power : decisions.powerCommands()) {
            out.add(tti).add(power.rnti()).add("power").add(tti + PowerCommand.DELAY);
            out.skip(PLACE_COLUMNS + HARQ_COLUMNS)
                    .add("")
                    .add(power.stepDb())
                    .skip(PUSCH_COLUMNS)
                    .endRow();
        }
    }

    private void writeGrant(Decisions decisions, UplinkGrant grant) {
        out.add(decisions.tti()).add(grant.rnti());
        out.add(grant.attempt() > 1 ? "uplink_retransmission" : "grant").add(decisions.uplinkTti());
        out.add(grant.firstRb()).add(grant.rbCount()).add(grant.mcs());
        if (grant.hasPdcch()) {
            out.add(grant.cce()).add(grant.aggregationLevel());
        } else {
            out.skip(2);
        }
        out.skip(HARQ_COLUMNS + COMMAND_COLUMNS);
        if (grant.isDecoded()) {
            out.add(grant.redundancyVersion()).add(grant.attempt());
        } else {
            out.skip(PUSCH_COLUMNS);
        }
        out.endRow();
    }

    private void writeCodewords(DownlinkAssignment sent) {
        for (int number = 0; number < sent.codewords().size(); number++) {
            Codeword codeword = sent.codewords().get(number);
            out.add(sent.assignment().tti()).add(sent.assignment().rnti());
            out.add(codeword.retransmission() ? "retransmission" : "assignment");
            out.add(FrameStructure.FDD.ackTti(sent.assignment().tti()));
            out.add(sent.firstRb()).add(sent.rbCount()).add(codeword.mcs());
            out.add(sent.assignment().cce()).add(sent.aggregationLevel());
            out.add(sent.assignment().harqProcess()).add(number);
            out.skip(COMMAND_COLUMNS + PUSCH_COLUMNS).endRow();
        }
    }
}
