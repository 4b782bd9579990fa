package io.cazac.capture.io;

import io.cazac.capture.BadInputException;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.OptionalLong;

/** Bytes to be read: a file, a member of an archive, or a pipe. A pipe has no size and can be opened only once. */
public interface ByteSource {
    /** Returns the name to show in messages. */
    String name();

    OptionalLong size();

    /** Opens the bytes at an offset. The channel may run on past {@link #size}, into whatever holds them. */
    ReadableByteChannel open(long offset) throws IOException;

    /** Returns the first bytes, or all if there are fewer. It uses up nothing of a pipe. */
    default byte[] head(int count) {
        try (InputStream in = Channels.newInputStream(open(0))) {
            return in.readNBytes((int) Math.min(count, size().orElse(count)));
        } catch (IOException e) {
            throw BadInputException.unreadable(name(), e);
        }
    }

    /** Returns a file or a named pipe, or standard input for the path {@code -}. */
    static ByteSource of(Path path) {
        if (path.toString().equals("-")) {
            return new Pipe("standard input", () -> System.in);
        }
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw new BadInputException(path, "is a folder, not a file");
            }
            return attributes.isRegularFile()
                    ? new Region(path.toString(), path, 0, attributes.size())
                    : new Pipe(path.toString(), () -> new FileInputStream(path.toFile()));
        } catch (IOException e) {
            throw BadInputException.unreadable(path, e);
        }
    }

    /** A stretch of a regular file. */
    record Region(String name, Path file, long start, long length) implements ByteSource {
        @Override
        public OptionalLong size() {
            return OptionalLong.of(length);
        }

        @Override
        public ReadableByteChannel open(long offset) throws IOException {
            return FileChannel.open(file).position(start + offset);
        }
    }

    /** A stream that cannot be read twice. */
    record Pipe(String name, BufferedInputStream in) implements ByteSource {
        private Pipe(String name, ReadAhead.Opener opener) {
            this(name, new BufferedInputStream(new ReadAhead(opener)));
        }

        @Override
        public OptionalLong size() {
            return OptionalLong.empty();
        }

        @Override
        public ReadableByteChannel open(long offset) throws IOException {
            // Read, because skip() would seek.
            for (long left = offset; left > 0 && in.read() >= 0; ) {
                left--;
            }
            return Channels.newChannel(in);
        }

        @Override
        public byte[] head(int count) {
            try {
                in.mark(count);
                byte[] head = in.readNBytes(count);
                in.reset();
                return head;
            } catch (IOException e) {
                throw BadInputException.unreadable(name, e);
            }
        }
    }
}
