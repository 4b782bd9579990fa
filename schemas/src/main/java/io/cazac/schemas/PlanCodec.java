package io.cazac.schemas;

import io.cazac.capture.CellFile;
import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.schemas.avro.AssignmentRecord;
import io.cazac.schemas.avro.PlanEventKind;
import io.cazac.schemas.avro.PlanRecord;
import io.cazac.schemas.avro.SetupRecord;
import java.util.List;

/** The configuration travels as the text of a cell.yaml, so that it has one format and one parser. */
final class PlanCodec extends AvroCodec<PlanEvent, PlanRecord> {
    PlanCodec() {
        super(PlanRecord.getClassSchema());
    }

    @Override
    PlanRecord toRecord(PlanEvent event) {
        if (event instanceof PlanEvent.Subframe subframe) {
            List<AssignmentRecord> assignments = subframe.plan().assignments().stream()
                    .map(sent -> new AssignmentRecord(sent.rnti(), sent.cce(), sent.codewords(), sent.harqProcess()))
                    .toList();
            RunSetup setup = subframe.setup();
            return new PlanRecord(
                    event.tti(),
                    PlanEventKind.SUBFRAME,
                    assignments,
                    subframe.plan().puschRntis(),
                    setup == null ? null : toRecord(setup));
        }
        PlanEventKind kind = ((PlanEvent.End) event).aborted() ? PlanEventKind.ABORTED : PlanEventKind.FINISHED;
        return new PlanRecord(event.tti(), kind, List.of(), List.of(), null);
    }

    private static SetupRecord toRecord(RunSetup setup) {
        return new SetupRecord(
                CellFile.format(setup.cell()), setup.antennas(), setup.loopDelay(), setup.formatVersion());
    }

    @Override
    PlanEvent fromRecord(PlanRecord record) {
        if (record.getEvent() == PlanEventKind.UNKNOWN) {
            throw new IllegalArgumentException("its event is of a later format version");
        }
        if (record.getEvent() != PlanEventKind.SUBFRAME) {
            return new PlanEvent.End(record.getTti(), record.getEvent() == PlanEventKind.ABORTED);
        }
        long sentTti = FrameStructure.FDD.schedulingTti(record.getTti());
        List<Assignment> assignments = record.getAssignments().stream()
                .map(sent -> new Assignment(
                        sentTti, sent.getRnti(), sent.getCce(), sent.getCodewords(), sent.getHarqProcess()))
                .toList();
        SetupRecord setup = record.getSetup();
        return new PlanEvent.Subframe(
                new SubframePlan(record.getTti(), assignments, record.getPuschRntis()),
                setup == null ? null : fromRecord(setup));
    }

    private static RunSetup fromRecord(SetupRecord setup) {
        return new RunSetup(
                CellFile.parse(setup.getCellYaml(), "cellYaml"),
                setup.getAntennas(),
                setup.getLoopDelay(),
                setup.getFormatVersion());
    }
}
