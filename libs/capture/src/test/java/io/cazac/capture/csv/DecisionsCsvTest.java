package io.cazac.capture.csv;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.DownlinkAssignment;
import io.cazac.mac.allocate.DownlinkAssignment.Codeword;
import io.cazac.mac.allocate.PowerCommand;
import io.cazac.mac.allocate.TimingAdvance;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.plan.Planner;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecisionsCsvTest {
    @Test
    void shouldPutEachKindOfDecisionInItsColumns(@TempDir Path out) {
        List<Codeword> codewords = List.of(new Codeword(15, false), new Codeword(11, true));
        var decisions = new Decisions(
                96,
                100,
                List.of(new DownlinkAssignment(new Assignment(100, 70, 6, 2, 3), 2, 8, 7, codewords)),
                List.of(
                        new UplinkGrant(71, 12, 4, 9, 4, 13),
                        new UplinkGrant(75, 4, 2, 13, 3, 9, 0, 1),
                        new UplinkGrant(76, 0, 0, 16, 5, 24, 3, 3)),
                List.of(new TimingAdvance(72, -2)),
                List.of(new PowerCommand(73, 3)),
                List.of(74),
                Planner.template(Carrier.of(1, 25, CyclicPrefix.NORMAL), Downlink.of(1, 25), 2));

        try (OutputFolder folder = OutputFolder.open(out)) {
            new DecisionsCsv(folder).write(decisions);
            folder.commit();
        }

        assertThat(out.resolve("decisions.csv")).hasContent("""
                tti,rnti,kind,uplink_tti,first_rb,rb_count,mcs,cce,aggregation_level,harq_process,codeword,advance_us,power_db,rv,attempt
                100,,configuration,104,,,,,,,,,,,
                100,74,refused,,,,,,,,,,,,
                100,70,assignment,104,8,7,15,6,2,3,0,,,,
                100,70,retransmission,104,8,7,11,6,2,3,1,,,,
                100,71,grant,104,9,4,13,12,4,,,,,,
                100,75,grant,104,13,3,9,4,2,,,,,0,1
                100,76,uplink_retransmission,104,16,5,24,,,,,,,3,3
                100,72,timing_advance,106,,,,,,,,-1.04,,,
                100,73,power,104,,,,,,,,,3,,
                """);
    }
}
