package io.cazac.capture.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Empties a pipe on a thread of its own. A pipe holds only 64 KiB, so a radio that writes a block to each antenna's pipe in turn
 * would wait on one while its reader waits on another. Unlike a pipe's, a read here can be interrupted.
 */
final class ReadAhead extends InputStream {
    private static final int AHEAD_BYTES = 8 << 20;
    private static final int BLOCK_BYTES = 64 * 1024;
    private static final int BLOCK_OVERHEAD_BYTES = 128;

    /** An empty block is the end. */
    private final BlockingQueue<ByteBuffer> blocks = new LinkedBlockingQueue<>();

    private final Semaphore room = new Semaphore(AHEAD_BYTES);
    private final Thread pump;
    private volatile @Nullable IOException failure;
    private ByteBuffer current = ByteBuffer.allocate(0);
    private boolean ended;

    /** Opens a pipe, which waits until there is a writer. */
    interface Opener {
        InputStream open() throws IOException;
    }

    ReadAhead(Opener opener) {
        this.pump = new Thread(() -> pump(opener), "read-ahead");
        pump.setDaemon(true);
        pump.start();
    }

    private void pump(Opener opener) {
        byte[] block = new byte[BLOCK_BYTES];
        try (InputStream in = opener.open()) {
            for (int count = in.read(block); count > 0; count = in.read(block)) {
                room.acquire(count + BLOCK_OVERHEAD_BYTES);
                blocks.add(ByteBuffer.wrap(Arrays.copyOf(block, count)));
            }
        } catch (IOException e) {
            failure = e;
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
        blocks.add(ByteBuffer.allocate(0));
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? Byte.toUnsignedInt(current.get()) : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (length > 0 && !hasMore()) {
            return -1;
        }
        int count = Math.min(length, current.remaining());
        current.get(buffer, offset, count);
        return count;
    }

    private boolean hasMore() throws IOException {
        if (!current.hasRemaining() && !ended) {
            try {
                current = blocks.take();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
            room.release(current.remaining() + BLOCK_OVERHEAD_BYTES);
            ended = !current.hasRemaining();
        }
        if (ended && failure != null) {
            throw failure;
        }
        return !ended;
    }

    /** Ends the bytes. Any thread may call it. */
    @Override
    public void close() {
        pump.interrupt();
        blocks.add(ByteBuffer.allocate(0));
    }
}
