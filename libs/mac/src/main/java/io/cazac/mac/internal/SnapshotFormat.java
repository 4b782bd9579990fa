package io.cazac.mac.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The envelope of saved state: a version byte, and then the owner's own fields.
 *
 * @param owner whose state it is, for messages
 * @param version what is written. Every version from 1 up to it is read.
 */
public record SnapshotFormat(String owner, int version) {
    public byte[] write(Writer state) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            out.writeByte(version);
            state.writeTo(out);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return bytes.toByteArray();
    }

    /** Reads a snapshot, or throws {@link IllegalArgumentException} if it is cut short or of a later release. */
    public <T> T read(byte[] snapshot, Reader<T> state) {
        try (var in = new DataInputStream(new ByteArrayInputStream(snapshot))) {
            int written = in.readByte();
            if (written < 1 || written > version) {
                throw new IllegalArgumentException("the " + owner + "'s state has version " + written
                        + "; this release reads " + (version == 1 ? "1" : "1 to " + version));
            }
            return state.readFrom(in, written);
        } catch (IOException cut) {
            throw new IllegalArgumentException("the " + owner + "'s state ends early, at byte " + snapshot.length, cut);
        }
    }

    /** Writes a part of a fixed size that fills a buffer, as those of phy do. */
    public static void writeBlock(DataOutput out, int bytes, Consumer<ByteBuffer> part) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(bytes);
        part.accept(block);
        out.write(block.array());
    }

    /** Reads what {@link #writeBlock} wrote. */
    public static ByteBuffer readBlock(DataInput in, int bytes) throws IOException {
        byte[] block = new byte[bytes];
        in.readFully(block);
        return ByteBuffer.wrap(block);
    }

    /** Writes the snapshots of several owners, each with its length. */
    public static void writeParts(DataOutput out, List<byte[]> parts) throws IOException {
        out.writeByte(parts.size());
        for (byte[] part : parts) {
            out.writeInt(part.length);
            out.write(part);
        }
    }

    /** Reads what {@link #writeParts} wrote. */
    public static List<byte[]> readParts(DataInput in) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        for (int left = in.readByte(); left > 0; left--) {
            parts.add(readBlock(in, in.readInt()).array());
        }
        return parts;
    }

    /** Writes the fields. */
    public interface Writer {
        void writeTo(DataOutput out) throws IOException;
    }

    /** Reads the fields, as a version wrote them. */
    public interface Reader<T> {
        T readFrom(DataInputStream in, int version) throws IOException;
    }
}
