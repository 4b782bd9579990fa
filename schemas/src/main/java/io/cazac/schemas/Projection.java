package io.cazac.schemas;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Converts records to an earlier schema. Later fields are dropped, and a later enum symbol becomes the enum's default.
 *
 * <p>Avro's own resolution does the same, but fails on a later union branch, and on a later symbol where the enum has no
 * default, as none has in version 1. Here the list item that holds either is left out.
 */
final class Projection {
    /** Marks a value that the earlier schema cannot hold. */
    private static final Object LEFT_OUT = new Object();

    private final Schema earlier;
    private final BinaryMessageEncoder<IndexedRecord> encoder;

    Projection(Schema earlier) {
        this.earlier = earlier;
        this.encoder = new BinaryMessageEncoder<>(GenericData.get(), earlier);
    }

    /** Returns the encoder for what {@link #apply} gives. */
    BinaryMessageEncoder<IndexedRecord> encoder() {
        return encoder;
    }

    IndexedRecord apply(IndexedRecord record) {
        if (record(record, earlier) instanceof IndexedRecord projected) {
            return projected;
        }
        throw new IllegalArgumentException("an earlier " + earlier.getName() + " cannot hold " + record);
    }

    private static @Nullable Object project(@Nullable Object value, Schema from, Schema to) {
        if (from.isUnion()) {
            return project(value, from.getTypes().get(SpecificData.get().resolveUnion(from, value)), to);
        }
        if (to.isUnion()) {
            Integer branch = to.getIndexNamed(from.getFullName());
            return branch == null
                    ? LEFT_OUT
                    : project(value, from, to.getTypes().get(branch));
        }
        if (from.getType() != to.getType()) {
            return LEFT_OUT;
        }
        if (value instanceof IndexedRecord record) {
            return record(record, to);
        }
        if (value instanceof Collection<?> items) {
            return list(items, from.getElementType(), to.getElementType());
        }
        return to.getType() == Schema.Type.ENUM ? symbol(String.valueOf(value), to) : value;
    }

    private static Object record(IndexedRecord record, Schema to) {
        GenericData.Record projected = new GenericData.Record(to);
        for (Schema.Field field : to.getFields()) {
            Schema.Field source = record.getSchema().getField(field.name());
            Object value = source == null
                    ? GenericData.get().getDefaultValue(field)
                    : project(record.get(source.pos()), source.schema(), field.schema());
            if (LEFT_OUT.equals(value)) {
                return LEFT_OUT;
            }
            projected.put(field.pos(), value);
        }
        return projected;
    }

    private static List<@Nullable Object> list(Collection<?> items, Schema from, Schema to) {
        List<@Nullable Object> projected = new ArrayList<>(items.size());
        items.forEach(item -> projected.add(project(item, from, to)));
        projected.removeIf(LEFT_OUT::equals);
        return projected;
    }

    private static Object symbol(String name, Schema to) {
        String known = to.hasEnumSymbol(name) ? name : to.getEnumDefault();
        return known == null ? LEFT_OUT : new GenericData.EnumSymbol(to, known);
    }
}
