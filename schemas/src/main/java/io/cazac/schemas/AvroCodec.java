package io.cazac.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.Nullable;

/**
 * Avro's single-object encoding, which names the writer's schema by a fingerprint. In place of a registry, every released
 * version of a schema ships in {@code released/NAME.jsonl}.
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

    AvroCodec(Schema schema) {
        SpecificData model = new SpecificData(AvroCodec.class.getClassLoader());
        model.setCustomCoders(true);
        this.schema = schema;
        this.encoder = new BinaryMessageEncoder<>(model, schema);
        this.decoder = new BinaryMessageDecoder<>(model, schema);
        released(schema.getName()).forEach(decoder::addSchema);
        // Last, so that it replaces its released twin, which lacks the hints for Java.
        decoder.addSchema(schema);
    }

    /** Returns the released versions of a schema, oldest first. */
    static List<Schema> released(String name) {
        try (InputStream lines = AvroCodec.class.getResourceAsStream("released/" + name + ".jsonl")) {
            return lines == null
                    ? List.of()
                    : new String(lines.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .map(line -> new Schema.Parser().parse(line))
                            .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    abstract R toRecord(T value);

    /** Converts a record, and may refuse it with any unchecked exception. */
    abstract T fromRecord(R record);

    @Override
    public final byte[] encode(T value) {
        try {
            ByteBuffer encoded = encoder.encode(toRecord(value));
            byte[] bytes = new byte[encoded.remaining()];
            encoded.get(bytes);
            return bytes;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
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
