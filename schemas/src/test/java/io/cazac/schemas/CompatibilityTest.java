package io.cazac.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.cazac.schemas.proto.IqRecord;
import io.cazac.testing.Checkout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every schema compatible with all its released versions. */
class CompatibilityTest {
    private static final Path SOURCES = Checkout.root().resolve("schemas/src/main");
    private static final Path RELEASED = SOURCES.resolve("resources/io/cazac/schemas/released");

    static List<String> avroSchemas() throws IOException {
        try (Stream<Path> files = Files.list(SOURCES.resolve("avro"))) {
            return files.map(file -> file.getFileName().toString().replace(".avsc", ""))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("avroSchemas")
    void shouldRecordEveryVersionOfAnAvroSchema(String name) throws IOException {
        String present = SchemaNormalization.toParsingForm(present(name));

        assertThat(AvroCodec.released(name).stream().map(SchemaNormalization::toParsingForm))
                .withFailMessage("append this line to %s:%n%s", RELEASED.resolve(name + ".jsonl"), present)
                .contains(present);
    }

    @ParameterizedTest
    @MethodSource("avroSchemas")
    void shouldBeAbleToReadEveryReleasedVersion(String name) throws IOException {
        for (Schema writer : AvroCodec.released(name)) {
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(present(name), writer)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("avroSchemas")
    void shouldHaveOneCodecThatKnowsEachReleasedVersionByItsFingerprint(String name) throws IOException {
        for (Schema writer : AvroCodec.released(name)) {
            Object record = new RandomData(writer, 1, 7).iterator().next();
            ByteBuffer encoded = new BinaryMessageEncoder<>(GenericData.get(), writer).encode(record);
            byte[] bytes = Arrays.copyOf(encoded.array(), encoded.remaining());

            assertThat(Stream.concat(Topics.ALL.stream().map(Topic::codec), Stream.of(Checkpoint.CODEC)))
                    .filteredOn(codec -> codec instanceof AvroCodec && reads(codec, bytes))
                    .hasSize(1);
        }
    }

    @Test
    void shouldKeepEveryReleasedProtobufFieldAndRecordEveryNewOne() throws IOException {
        Stream<String> present =
                IqRecord.getDescriptor().getFile().getMessageTypes().stream().flatMap(CompatibilityTest::fields);

        assertThat(present)
                .as("append new fields to frames.txt, and never change a line of it")
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(RELEASED.resolve("frames.txt")));
    }

    private static Stream<String> fields(Descriptor message) {
        Stream<String> values = message.getEnumTypes().stream()
                .flatMap(type -> type.getValues().stream())
                .map(value -> value.getFullName() + " = " + value.getNumber());
        return Stream.concat(message.getFields().stream().map(CompatibilityTest::field), values);
    }

    private static String field(FieldDescriptor field) {
        return field.getFullName() + " = " + field.getNumber() + (field.isRepeated() ? " repeated " : " ")
                + field.getType();
    }

    private static boolean reads(Codec<?> codec, byte[] bytes) {
        try {
            return codec.json(bytes).startsWith("{");
        } catch (MalformedRecordException another) {
            return false;
        }
    }

    private static Schema present(String name) throws IOException {
        return new Schema.Parser()
                .parse(SOURCES.resolve("avro/" + name + ".avsc").toFile());
    }
}
