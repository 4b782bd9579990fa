package io.cazac.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.cazac.schemas.proto.IqRecord;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every schema compatible with all its earlier versions, in both directions. */
class CompatibilityTest {
    private static final String UNKNOWN = "UNKNOWN";

    @ParameterizedTest
    @MethodSource("io.cazac.schemas.SchemaSources#names")
    void shouldReadEveryEarlierVersion(String name) throws IOException {
        forEachPair(
                name,
                (earlier, later) ->
                        assertThat(incompatibilities(later, earlier)).isEmpty());
    }

    /** A service writes a run's records in the version of the run's ingest. */
    @ParameterizedTest
    @MethodSource("io.cazac.schemas.SchemaSources#names")
    void shouldBeWritableInEveryEarlierVersion(String name) throws IOException {
        forEachPair(
                name,
                (earlier, later) -> assertThat(incompatibilities(earlier, later))
                        .filteredOn(difference -> !isProjected(difference, false))
                        .isEmpty());
    }

    @ParameterizedTest
    @MethodSource("io.cazac.schemas.SchemaSources#names")
    void shouldGiveEveryEnumADefaultThatIsNoRealValue(String name) throws IOException {
        assertThat(enums(SchemaSources.present(name)))
                .allSatisfy(type ->
                        assertThat(type.getEnumDefault()).as(type.getName()).isEqualTo(UNKNOWN));
    }

    @ParameterizedTest
    @MethodSource("io.cazac.schemas.SchemaSources#names")
    void shouldHaveOneCodecThatKnowsEachReleasedVersionByItsFingerprint(String name) throws IOException {
        for (Schema writer : FormatVersions.listed(name).values()) {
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
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(SchemaSources.RELEASED.resolve("frames.txt")));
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

    private static void forEachPair(String name, BiConsumer<Schema, Schema> check) throws IOException {
        List<Schema> versions = new ArrayList<>(
                FormatVersions.listed(name).headMap(FormatVersions.CURRENT).values());
        versions.add(SchemaSources.present(name));
        for (int later = 1; later < versions.size(); later++) {
            for (Schema earlier : versions.subList(0, later)) {
                check.accept(earlier, versions.get(later));
            }
        }
    }

    private static List<Incompatibility> incompatibilities(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities();
    }

    /** {@link Projection} leaves out a list item that has a new symbol or branch, and no codec writes {@code UNKNOWN}. */
    private static boolean isProjected(Incompatibility difference, boolean underList) {
        boolean inList = underList || difference.getLocation().contains("/items");
        return switch (difference.getType()) {
            case MISSING_UNION_BRANCH ->
                branches(difference.getWriterFragment())
                        .allMatch(written -> isProjected(written, difference.getReaderFragment(), inList));
            case MISSING_ENUM_SYMBOLS ->
                inList
                        || difference.getWriterFragment().getEnumSymbols().stream()
                                .allMatch(symbol -> symbol.equals(UNKNOWN)
                                        || difference.getReaderFragment().hasEnumSymbol(symbol));
            default -> false;
        };
    }

    /** Avro also calls a branch missing if anything differs inside it. */
    private static boolean isProjected(Schema written, Schema union, boolean inList) {
        Integer branch = union.getIndexNamed(written.getFullName());
        return branch == null
                ? inList
                : incompatibilities(union.getTypes().get(branch), written).stream()
                        .allMatch(inner -> isProjected(inner, inList));
    }

    private static Stream<Schema> branches(Schema schema) {
        return schema.isUnion() ? schema.getTypes().stream() : Stream.of(schema);
    }

    private static Stream<Schema> enums(Schema schema) {
        return switch (schema.getType()) {
            case ENUM -> Stream.of(schema);
            case RECORD -> schema.getFields().stream().flatMap(field -> enums(field.schema()));
            case UNION -> schema.getTypes().stream().flatMap(CompatibilityTest::enums);
            case ARRAY -> enums(schema.getElementType());
            case MAP -> enums(schema.getValueType());
            default -> Stream.empty();
        };
    }
}
