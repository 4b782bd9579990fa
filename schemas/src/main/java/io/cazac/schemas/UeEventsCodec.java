package io.cazac.schemas;

import io.cazac.mac.allocate.Policy;
import io.cazac.mac.allocate.UeEvents;
import io.cazac.mac.plan.UeRequest;
import io.cazac.schemas.avro.DataRecord;
import io.cazac.schemas.avro.JoinRecord;
import io.cazac.schemas.avro.PolicyRecord;
import io.cazac.schemas.avro.UeEventsRecord;

/** The records of {@code ue-events}. */
final class UeEventsCodec extends AvroCodec<UeEvents, UeEventsRecord> {
    UeEventsCodec() {
        super(UeEventsRecord.getClassSchema());
    }

    @Override
    UeEventsRecord toRecord(UeEvents events) {
        Policy policy = events.policy();
        return new UeEventsRecord(
                events.tti(),
                events.joins().stream().map(UeEventsCodec::toJoinRecord).toList(),
                events.leaves(),
                events.data().stream()
                        .map(data -> new DataRecord(data.rnti(), data.bytes()))
                        .toList(),
                policy == null
                        ? null
                        : new PolicyRecord(policy.targetSnrDb(), policy.usesSounding(), policy.persistentEdgeRbs()));
    }

    @Override
    UeEvents fromRecord(UeEventsRecord record) {
        PolicyRecord policy = record.getPolicy();
        return new UeEvents(
                record.getTti(),
                record.getJoins().stream().map(UeEventsCodec::toRequest).toList(),
                record.getLeaves(),
                record.getData().stream()
                        .map(data -> new UeEvents.Data(data.getRnti(), data.getBytes()))
                        .toList(),
                policy == null
                        ? null
                        : new Policy(policy.getTargetSnrDb(), policy.getUsesSounding(), policy.getPersistentEdgeRbs()));
    }

    private static JoinRecord toJoinRecord(UeRequest ue) {
        return new JoinRecord(
                ue.rnti(),
                ue.transmissionMode(),
                ue.srPeriodMs(),
                ue.cqiPeriodMs(),
                ue.srsPeriodMs(),
                ue.fast(),
                ue.weak());
    }

    private static UeRequest toRequest(JoinRecord ue) {
        return new UeRequest(
                ue.getRnti(),
                ue.getTransmissionMode(),
                ue.getSrPeriodMs(),
                ue.getCqiPeriodMs(),
                ue.getSrsPeriodMs(),
                ue.getFast(),
                ue.getWeak());
    }
}
