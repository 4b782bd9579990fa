package io.cazac.capture.csv;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import java.util.List;
import java.util.stream.Collectors;

/** Writes schedule.csv: the assignments and grants that each plan answers. */
public final class ScheduleCsv {
    private static final String HEADER = "tti,rnti,cce,codewords,harq_process";

    private final CsvOutput out;
    private final boolean directions;
    private final int grantColumns;

    /** Starts the file. Only one with {@code directions} has the column that uplink grants need. */
    public ScheduleCsv(OutputFolder folder, boolean directions) {
        this(folder, directions, List.of());
    }

    private ScheduleCsv(OutputFolder folder, boolean directions, List<String> grantColumns) {
        String uplink = grantColumns.stream().map(name -> "," + name).collect(Collectors.joining("", ",direction", ""));
        this.out = new CsvOutput(folder, "schedule.csv", directions ? HEADER + uplink : HEADER);
        this.directions = directions;
        this.grantColumns = grantColumns.size();
    }

    /** Starts a file that also describes each PUSCH. */
    public static ScheduleCsv withGrants(OutputFolder folder) {
        return new ScheduleCsv(folder, true, GrantColumns.NAMES);
    }

    public void write(SubframePlan plan) {
        for (Assignment assignment : plan.assignments()) {
            out.add(assignment.tti()).add(assignment.rnti()).add(assignment.cce());
            out.add(assignment.codewords()).add(assignment.harqProcess());
            (directions ? out.add("dl") : out).skip(grantColumns).endRow();
        }
        for (int rnti : plan.puschRntis()) {
            if (!directions) {
                throw new IllegalArgumentException("an uplink grant needs the column direction");
            }
            out.add(FrameStructure.FDD.schedulingTti(plan.tti()))
                    .add(rnti)
                    .skip(3)
                    .add("ul");
            PuschGrant grant = plan.grant(rnti);
            if (grant == null || grantColumns == 0) {
                out.skip(grantColumns);
            } else {
                GrantColumns.write(grant, out);
            }
            out.endRow();
        }
    }
}
