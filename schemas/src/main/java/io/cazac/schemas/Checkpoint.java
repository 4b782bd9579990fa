package io.cazac.schemas;

import io.cazac.schemas.avro.CheckpointRecord;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * How far a service has come with one run, as its state store holds it.
 *
 * @param nextTti every earlier subframe is done
 * @param endTti the first TTI past the run, once the end marker has come
 * @param setupPlan an encoded plan whose setup is the configuration in force; empty before the first
 * @param snapshot what the service has learnt
 * @param closedAtMs set when only a tombstone is left of the run
 */
public record Checkpoint(
        long nextTti,
        @Nullable Long endTti,
        ByteBuffer setupPlan,
        ByteBuffer snapshot,
        @Nullable Long closedAtMs) {
    public static final Codec<Checkpoint> CODEC =
            new AvroCodec<Checkpoint, CheckpointRecord>(CheckpointRecord.getClassSchema()) {
                @Override
                CheckpointRecord toRecord(Checkpoint saved) {
                    return new CheckpointRecord(
                            saved.nextTti, saved.endTti, saved.setupPlan, saved.snapshot, saved.closedAtMs);
                }

                @Override
                Checkpoint fromRecord(CheckpointRecord record) {
                    return new Checkpoint(
                            record.getNextTti(),
                            record.getEndTti(),
                            record.getSetupPlan(),
                            record.getSnapshot(),
                            record.getClosedAtMs());
                }
            };
}
