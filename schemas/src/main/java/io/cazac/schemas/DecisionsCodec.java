package io.cazac.schemas;

import io.cazac.capture.CellFile;
import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.DownlinkAssignment;
import io.cazac.mac.allocate.DownlinkAssignment.Codeword;
import io.cazac.mac.allocate.PowerCommand;
import io.cazac.mac.allocate.TimingAdvance;
import io.cazac.mac.allocate.UplinkGrant;
import io.cazac.mac.occasion.Assignment;
import io.cazac.schemas.avro.AdvanceRecord;
import io.cazac.schemas.avro.CodewordRecord;
import io.cazac.schemas.avro.DecisionsRecord;
import io.cazac.schemas.avro.DownlinkRecord;
import io.cazac.schemas.avro.GrantRecord;
import io.cazac.schemas.avro.PowerRecord;
import java.util.List;

/** The records of {@code decisions}. A configuration travels as it does in {@link PlanCodec}. */
final class DecisionsCodec extends AvroCodec<Decisions, DecisionsRecord> {
    DecisionsCodec() {
        super(DecisionsRecord.getClassSchema());
    }

    @Override
    DecisionsRecord toRecord(Decisions decisions) {
        return new DecisionsRecord(
                decisions.heardTti(),
                decisions.tti(),
                decisions.assignments().stream()
                        .map(DecisionsCodec::toDownlinkRecord)
                        .toList(),
                decisions.grants().stream().map(DecisionsCodec::toGrantRecord).toList(),
                decisions.advances().stream()
                        .map(advance -> new AdvanceRecord(advance.rnti(), advance.steps()))
                        .toList(),
                decisions.powerCommands().stream()
                        .map(power -> new PowerRecord(power.rnti(), power.stepDb()))
                        .toList(),
                decisions.refused(),
                decisions.cell() == null ? null : CellFile.format(decisions.cell()));
    }

    @Override
    Decisions fromRecord(DecisionsRecord record) {
        return new Decisions(
                record.getHeardTti(),
                record.getTti(),
                record.getAssignments().stream()
                        .map(sent -> toAssignment(record.getTti(), sent))
                        .toList(),
                record.getGrants().stream().map(DecisionsCodec::toGrant).toList(),
                record.getAdvances().stream()
                        .map(advance -> new TimingAdvance(advance.getRnti(), advance.getSteps()))
                        .toList(),
                record.getPowerCommands().stream()
                        .map(power -> new PowerCommand(power.getRnti(), power.getStepDb()))
                        .toList(),
                record.getRefused(),
                record.getCellYaml() == null ? null : CellFile.parse(record.getCellYaml(), "cellYaml"));
    }

    private static DownlinkRecord toDownlinkRecord(DownlinkAssignment sent) {
        return new DownlinkRecord(
                sent.assignment().rnti(),
                sent.assignment().cce(),
                sent.aggregationLevel(),
                sent.firstRb(),
                sent.rbCount(),
                sent.assignment().harqProcess(),
                sent.codewords().stream()
                        .map(codeword -> new CodewordRecord(codeword.mcs(), codeword.retransmission()))
                        .toList());
    }

    private static DownlinkAssignment toAssignment(long tti, DownlinkRecord sent) {
        List<Codeword> codewords = sent.getCodewords().stream()
                .map(codeword -> new Codeword(codeword.getMcs(), codeword.getRetransmission()))
                .toList();
        return new DownlinkAssignment(
                new Assignment(tti, sent.getRnti(), sent.getCce(), codewords.size(), sent.getHarqProcess()),
                sent.getAggregationLevel(),
                sent.getFirstRb(),
                sent.getRbCount(),
                codewords);
    }

    private static GrantRecord toGrantRecord(UplinkGrant grant) {
        return new GrantRecord(
                grant.rnti(),
                grant.cce(),
                grant.aggregationLevel(),
                grant.firstRb(),
                grant.rbCount(),
                grant.mcs(),
                grant.redundancyVersion(),
                grant.attempt());
    }

    private static UplinkGrant toGrant(GrantRecord grant) {
        return new UplinkGrant(
                grant.getRnti(),
                grant.getCce(),
                grant.getAggregationLevel(),
                grant.getFirstRb(),
                grant.getRbCount(),
                grant.getMcs(),
                grant.getRedundancyVersion(),
                grant.getAttempt());
    }
}
