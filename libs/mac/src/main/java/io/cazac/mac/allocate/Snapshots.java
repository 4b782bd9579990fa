package io.cazac.mac.allocate;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The envelope of an allocator's saved state. */
final class Snapshots {
    private static final byte VERSION = 1;

    private Snapshots() {}

    static byte[] write(Writer state) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
            state.writeTo(out);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return bytes.toByteArray();
    }

    static <T> T read(byte[] snapshot, Reader<T> state) {
        try (var in = new DataInputStream(new ByteArrayInputStream(snapshot))) {
            byte version = in.readByte();
            if (version != VERSION) {
                throw new IllegalArgumentException(
                        "the allocator's state has version " + version + "; this release reads " + VERSION);
            }
            return state.readFrom(in);
        } catch (IOException cut) {
            throw new IllegalArgumentException("the allocator's state ends early, at byte " + snapshot.length, cut);
        }
    }

    interface Writer {
        void writeTo(DataOutput out) throws IOException;
    }

    interface Reader<T> {
        T readFrom(DataInput in) throws IOException;
    }
}
