package io.cazac.schemas;

import io.cazac.mac.harq.Feedback;
import io.cazac.mac.harq.HarqAction;
import io.cazac.mac.harq.HarqOutcome;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.schemas.avro.ActionKind;
import io.cazac.schemas.avro.FeedbackKind;
import io.cazac.schemas.avro.HarqRecord;
import io.cazac.schemas.avro.OutcomeRecord;

/** Enums are matched by name, so that the libraries may reorder theirs. */
final class HarqCodec extends AvroCodec<SubframeHarq, HarqRecord> {
    HarqCodec() {
        super(HarqRecord.getClassSchema());
    }

    @Override
    HarqRecord toRecord(SubframeHarq harq) {
        return new HarqRecord(
                harq.tti(),
                harq.outcomes().stream().map(HarqCodec::toOutcomeRecord).toList());
    }

    @Override
    SubframeHarq fromRecord(HarqRecord record) {
        return new SubframeHarq(
                record.getTti(),
                record.getOutcomes().stream()
                        .filter(outcome -> outcome.getFeedback() != FeedbackKind.UNKNOWN)
                        .map(HarqCodec::toOutcome)
                        .toList());
    }

    private static OutcomeRecord toOutcomeRecord(HarqOutcome outcome) {
        return new OutcomeRecord(
                outcome.tti(),
                outcome.rnti(),
                outcome.harqProcess(),
                outcome.codeword(),
                outcome.attempt(),
                FeedbackKind.valueOf(outcome.feedback().name()),
                ActionKind.valueOf(outcome.action().name()));
    }

    private static HarqOutcome toOutcome(OutcomeRecord record) {
        return new HarqOutcome(
                record.getAssignmentTti(),
                record.getRnti(),
                record.getHarqProcess(),
                record.getCodeword(),
                record.getAttempt(),
                Feedback.valueOf(record.getFeedback().name()),
                HarqAction.valueOf(record.getAction().name()));
    }
}
