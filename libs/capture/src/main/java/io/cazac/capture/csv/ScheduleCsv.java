package io.cazac.capture.csv;

import io.cazac.capture.io.OutputFolder;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;

/** Writes schedule.csv: the assignments and grants that each plan answers. */
public final class ScheduleCsv {
    private final CsvOutput out;
    private final boolean directions;

    /** Starts the file. Only one with {@code directions} has the column that uplink grants need. */
    public ScheduleCsv(OutputFolder folder, boolean directions) {
        this.out = new CsvOutput(
                folder, "schedule.csv", "tti,rnti,cce,codewords,harq_process" + (directions ? ",direction" : ""));
        this.directions = directions;
    }

    public void write(SubframePlan plan) {
        for (Assignment assignment : plan.assignments()) {
            out.add(assignment.tti()).add(assignment.rnti()).add(assignment.cce());
            out.add(assignment.codewords()).add(assignment.harqProcess());
            (directions ? out.add("dl") : out).endRow();
        }
        for (int rnti : plan.puschRntis()) {
            if (!directions) {
                throw new IllegalArgumentException("an uplink grant needs the column direction");
            }
            out.add(FrameStructure.FDD.schedulingTti(plan.tti())).add(rnti);
            out.add("").add("").add("").add("ul").endRow();
        }
    }
}
