package io.cazac.schemas;

import com.google.protobuf.UnsafeByteOperations;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.SubframeSoftBits;
import io.cazac.mac.pusch.SubframeSoftBits.SoftTransmission;
import io.cazac.mac.uci.Measurement;
import io.cazac.schemas.proto.SoftBitsRecord;
import io.cazac.schemas.proto.SoftTransmissionRecord;
import io.cazac.schemas.proto.SoftTransmissionRecord.Outcome;

/** The records of {@code soft-bits}. */
final class SoftBitsCodec extends ProtobufCodec<SubframeSoftBits, SoftBitsRecord> {
    SoftBitsCodec() {
        super("SoftBitsRecord", SoftBitsRecord.parser());
    }

    @Override
    SoftBitsRecord toRecord(SubframeSoftBits subframe) {
        return SoftBitsRecord.newBuilder()
                .setTti(subframe.tti())
                .addAllTransmissions(subframe.transmissions().stream()
                        .map(SoftBitsCodec::toTransmissionRecord)
                        .toList())
                .build();
    }

    @Override
    SubframeSoftBits fromRecord(SoftBitsRecord record) {
        if (!record.hasTti()) {
            throw new IllegalArgumentException("it has no TTI");
        }
        return new SubframeSoftBits(
                record.getTti(),
                record.getTransmissionsList().stream()
                        .map(SoftBitsCodec::toTransmission)
                        .toList());
    }

    private static SoftTransmissionRecord toTransmissionRecord(SoftTransmission sent) {
        SoftTransmissionRecord.Builder record = SoftTransmissionRecord.newBuilder()
                .setRnti(sent.rnti())
                .setFirstTti(sent.firstTti())
                .setAttempt(sent.attempt())
                .setBlockBits(sent.blockBits())
                .setModulationBits(sent.modulationBits())
                .setOutcome(
                        sent.crc() == null
                                ? Outcome.PENDING
                                : Outcome.valueOf(sent.crc().name()))
                .setSoftBits(UnsafeByteOperations.unsafeWrap(sent.softBits()));
        Measurement seen = sent.measurement();
        if (seen != null) {
            record.setSnrDb(seen.snrDb()).setTimingUs(seen.timingUs()).setFrequencyHz(seen.dopplerHz());
        }
        return record.build();
    }

    private static SoftTransmission toTransmission(SoftTransmissionRecord record) {
        return new SoftTransmission(
                record.getRnti(),
                record.getFirstTti(),
                record.getAttempt(),
                record.getBlockBits(),
                record.getModulationBits(),
                record.getOutcome() == Outcome.PENDING
                        ? null
                        : CrcResult.valueOf(record.getOutcome().name()),
                record.getSoftBits().toByteArray(),
                record.hasSnrDb()
                        ? new Measurement(record.getSnrDb(), record.getTimingUs(), record.getFrequencyHz(), false)
                        : null);
    }
}
