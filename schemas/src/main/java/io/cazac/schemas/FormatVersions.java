package io.cazac.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.avro.Schema;

/** The versions of the Avro schemas. {@code released/NAME.jsonl} has a line for each version in which a schema changed. */
final class FormatVersions {
    static final int FIRST = 1;

    /** Raise it before the first change to a schema after a release. */
    static final int CURRENT = 2;

    /** The property of a listed schema that gives its version. It is no part of the fingerprint. */
    static final String PROPERTY = "formatVersion";

    private FormatVersions() {}

    /** Returns a record's schemas, each under the first version that has it. */
    static NavigableMap<Integer, Schema> listed(String name) {
        NavigableMap<Integer, Schema> schemas = new TreeMap<>();
        try (InputStream lines = FormatVersions.class.getResourceAsStream("released/" + name + ".jsonl")) {
            if (lines != null) {
                new String(lines.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> new Schema.Parser().parse(line))
                        .forEach(schema -> schemas.put((Integer) schema.getObjectProp(PROPERTY), schema));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return schemas;
    }
}
