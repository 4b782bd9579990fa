package io.cazac.schemas;

import io.cazac.mac.prach.Preamble;
import io.cazac.mac.prach.SubframePrach;
import io.cazac.schemas.avro.PrachRecord;
import io.cazac.schemas.avro.PreambleRecord;

/** The records of {@code prach}. */
final class PrachCodec extends AvroCodec<SubframePrach, PrachRecord> {
    PrachCodec() {
        super(PrachRecord.getClassSchema());
    }

    @Override
    PrachRecord toRecord(SubframePrach occasion) {
        return new PrachRecord(
                occasion.tti(),
                occasion.preambles().stream()
                        .map(heard -> new PreambleRecord(
                                heard.index(), heard.timingAdvance(), heard.delayUs(), heard.snrDb()))
                        .toList());
    }

    @Override
    SubframePrach fromRecord(PrachRecord record) {
        return new SubframePrach(
                record.getTti(),
                record.getPreambles().stream()
                        .map(heard -> new Preamble(
                                heard.getIndex(), heard.getTimingAdvance(), heard.getDelayUs(), heard.getSnrDb()))
                        .toList());
    }
}
