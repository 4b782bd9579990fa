package io.cazac.schemas;

import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.schemas.avro.MeasurementRecord;
import io.cazac.schemas.avro.ResultKind;
import io.cazac.schemas.avro.UciRecord;
import io.cazac.schemas.avro.UciResult;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Measurements travel as doubles, so that the files of {@code replay} equal those of {@code decode}. */
final class UciCodec extends AvroCodec<SubframeUci, UciRecord> {
    /** Valid spellings are few, so each is parsed once. */
    private final Map<Spelling, UciValue> values = new ConcurrentHashMap<>();

    UciCodec() {
        super(UciRecord.getClassSchema());
    }

    @Override
    UciRecord toRecord(SubframeUci uci) {
        return new UciRecord(
                uci.tti(), uci.results().stream().map(UciCodec::toResult).toList());
    }

    @Override
    SubframeUci fromRecord(UciRecord record) {
        return new SubframeUci(
                record.getTti(),
                record.getResults().stream()
                        .filter(result -> result.getKind() != ResultKind.UNKNOWN)
                        .map(this::toUci)
                        .toList());
    }

    private static UciResult toResult(Uci uci) {
        Measurement seen = uci.measurement();
        MeasurementRecord measurement = seen == null
                ? null
                : new MeasurementRecord(
                        seen.snrDb(), seen.timingUs(), seen.dopplerHz(), seen.fast(), seen.subbandSnrDb());
        return new UciResult(
                uci.rnti(), ResultKind.valueOf(uci.kind().name()), uci.value().text(), measurement);
    }

    private Uci toUci(UciResult result) {
        UciKind kind = UciKind.valueOf(result.getKind().name());
        MeasurementRecord seen = result.getMeasurement();
        Measurement measurement = seen == null
                ? null
                : new Measurement(
                        seen.getSnrDb(),
                        seen.getTimingUs(),
                        seen.getDopplerHz(),
                        seen.getFast(),
                        seen.getSubbandSnrDb());
        UciValue value = values.computeIfAbsent(new Spelling(kind, result.getValue()), Spelling::parse);
        return new Uci(result.getRnti(), kind, value, measurement);
    }

    private record Spelling(UciKind kind, String text) {
        UciValue parse() {
            return UciValue.parse(kind, text);
        }
    }
}
