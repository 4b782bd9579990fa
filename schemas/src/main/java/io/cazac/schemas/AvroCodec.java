package io.cazac.schemas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.Nullable;

/**
 * Avro's single-object encoding, which names the writer's schema by a fingerprint. {@link FormatVersions} stands in
 * for a registry. An enum's {@code UNKNOWN} is a symbol of a later version: a codec leaves out the list item that has it.
 *
 * @param <T> the libraries' type
 * @param <R> the generated class
 */
abstract class AvroCodec<T, R extends SpecificRecord> implements Codec<T> {
    static {
        // Avro instantiates only classes that it is told to trust.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getPackageName().equals("io.cazac.schemas.avro")));
    }

    private final Schema schema;
    private final BinaryMessageEncoder<R> encoder;
    private final BinaryMessageDecoder<R> decoder;

    /** By format version, for those whose schema is not the current one. */
    private final Map<Integer, Projection> projections = new HashMap<>();

    AvroCodec(Schema schema) {
        SpecificData model = new SpecificData(AvroCodec.class.getClassLoader());
        model.setCustomCoders(true);
        this.schema = schema;
        this.encoder = new BinaryMessageEncoder<>(model, schema);
        this.decoder = new BinaryMessageDecoder<>(model, schema);
        NavigableMap<Integer, Schema> listed = FormatVersions.listed(schema.getName());
        listed.values().forEach(decoder::addSchema);
        // Last, so that it replaces its released twin, which lacks the hints for Java.
        decoder.addSchema(schema);
        for (int version = FormatVersions.FIRST; version < FormatVersions.CURRENT && !listed.isEmpty(); version++) {
            // A topic that is younger than a run has no reader as old as the run, and is written in its first schema.
            Schema earlier =
                    listed.floorEntry(Math.max(version, listed.firstKey())).getValue();
            if (SchemaNormalization.parsingFingerprint64(earlier) != SchemaNormalization.parsingFingerprint64(schema)) {
                projections.put(version, new Projection(earlier));
            }
        }
    }

    /** Returns a copy of a field's bytes. */
    static byte[] bytes(ByteBuffer field) {
        byte[] bytes = new byte[field.remaining()];
        field.duplicate().get(bytes);
        return bytes;
    }

    abstract R toRecord(T value);

    /** Converts a record, and may refuse it with any unchecked exception. */
    abstract T fromRecord(R record);

    @Override
    public final byte[] encode(T value) {
        return write(encoder, toRecord(value));
    }

    @Override
    public final byte[] encode(T value, int formatVersion) {
        Projection earlier = projections.get(formatVersion);
        return earlier == null ? encode(value) : write(earlier.encoder(), earlier.apply(toRecord(value)));
    }

    @Override
    public final T decode(byte @Nullable [] bytes) {
        R record = read(bytes);
        try {
            return fromRecord(record);
        } catch (RuntimeException invalid) {
            throw new MalformedRecordException(schema.getName(), invalid);
        }
    }

    @Override
    public final String json(byte @Nullable [] bytes) {
        return read(bytes).toString();
    }

    private static <D> byte[] write(BinaryMessageEncoder<D> encoder, D record) {
        try {
            return bytes(encoder.encode(record));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private R read(byte @Nullable [] bytes) {
        if (bytes == null) {
            throw new MalformedRecordException("the record has no value");
        }
        try {
            return decoder.decode(bytes);
        } catch (IOException | RuntimeException invalid) {
            throw new MalformedRecordException(schema.getName(), invalid);
        }
    }
}
