package io.cazac.schemas;

import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.pusch.TransportBlock;
import io.cazac.schemas.avro.BlockRecord;
import io.cazac.schemas.avro.CrcKind;
import io.cazac.schemas.avro.PuschRecord;
import java.nio.ByteBuffer;

/** The records of {@code pusch}. */
final class PuschCodec extends AvroCodec<SubframePusch, PuschRecord> {
    PuschCodec() {
        super(PuschRecord.getClassSchema());
    }

    @Override
    PuschRecord toRecord(SubframePusch subframe) {
        return new PuschRecord(
                subframe.tti(),
                subframe.results().stream().map(PuschCodec::toBlockRecord).toList());
    }

    @Override
    SubframePusch fromRecord(PuschRecord record) {
        return new SubframePusch(
                record.getTti(),
                record.getResults().stream()
                        .filter(result -> result.getCrc() != CrcKind.UNKNOWN)
                        .map(PuschCodec::toResult)
                        .toList());
    }

    private static BlockRecord toBlockRecord(PuschResult result) {
        TransportBlock block = result.block();
        return new BlockRecord(
                PlanCodec.toGrantRecord(result.grant()),
                result.attempt(),
                CrcKind.valueOf(result.crc().name()),
                result.blockBytes(),
                result.sha256(),
                block == null ? null : ByteBuffer.wrap(block.bytes()),
                UciCodec.toMeasurementRecord(result.measurement()));
    }

    private static PuschResult toResult(BlockRecord record) {
        return new PuschResult(
                PlanCodec.toGrant(record.getGrant()),
                record.getAttempt(),
                CrcResult.valueOf(record.getCrc().name()),
                record.getBlockBytes(),
                record.getSha256(),
                record.getBlock() == null ? null : new TransportBlock(bytes(record.getBlock())),
                UciCodec.toMeasurement(record.getMeasurement()));
    }
}
