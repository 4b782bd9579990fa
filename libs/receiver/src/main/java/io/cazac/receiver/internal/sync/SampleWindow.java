package io.cazac.receiver.internal.sync;

import io.cazac.capture.SampleStream;
import io.cazac.capture.StreamInfo;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Random access to the part of a stream that has not been released. It reads on demand, in blocks of one length. Samples
 * outside the stream, or released, are zeros.
 */
final class SampleWindow implements AutoCloseable {
    /** The most that a search may make it hold. */
    private static final int BUDGET_BYTES = 48 << 20;

    private final SampleStream stream;
    private final StreamInfo info;
    private final int blockSamples;
    private final int sampleBytes;
    private final List<byte[][]> blocks = new ArrayList<>();
    private final Deque<Gap> gaps = new ArrayDeque<>();
    private final ArrayPool pool;
    private long start;
    private long end;
    private boolean ended;

    private record Gap(int antenna, long from, long to) {}

    SampleWindow(SampleStream stream, int blockSamples) {
        this.stream = stream;
        this.info = stream.info();
        this.blockSamples = blockSamples;
        this.sampleBytes = info.format().bytesPerSample();
        this.pool = new ArrayPool(blockSamples * sampleBytes);
    }

    /** Returns a window whose blocks are a subframe long. The stream must have one of LTE's rates. */
    static SampleWindow ofSubframes(SampleStream stream) {
        return new SampleWindow(stream, (int) (stream.info().sampleRateHz() / 1000));
    }

    StreamInfo info() {
        return info;
    }

    int blockSamples() {
        return blockSamples;
    }

    /** Returns how many blocks fit in a share of the memory budget, at least 1 and at most {@code wanted}. */
    int blocksWithinBudget(int wanted, double share) {
        double blockBytes = (double) blockSamples * sampleBytes * info.antennas();
        return Math.max(1, Math.min(wanted, (int) (share * BUDGET_BYTES / blockBytes)));
    }

    /** Returns how far the stream has been read. */
    long end() {
        return end;
    }

    /** Reads up to a position, and returns whether the stream is that long. */
    boolean reaches(long position) {
        while (end < position && !ended) {
            readBlock();
        }
        return end >= position;
    }

    /** Returns whether an antenna lost none of some samples. What lies outside the stream is no loss. */
    boolean present(int antenna, long position, int count) {
        reaches(position + count);
        for (Gap gap : gaps) {
            if (gap.antenna == antenna && gap.from < position + count && gap.to > position) {
                return false;
            }
        }
        return true;
    }

    /** Fills an array from any position. */
    void copy(int antenna, long position, byte[] to) {
        int wanted = to.length / sampleBytes;
        reaches(position + wanted);
        long from = Math.max(position, start);
        long until = Math.min(position + wanted, end);
        if (until - from < wanted) {
            Arrays.fill(to, (byte) 0);
        }
        while (from < until) {
            int inBlock = (int) (from % blockSamples);
            int count = (int) Math.min(blockSamples - inBlock, until - from);
            byte[] block = blocks.get((int) ((from - start) / blockSamples))[antenna];
            System.arraycopy(
                    block, inBlock * sampleBytes, to, (int) (from - position) * sampleBytes, count * sampleBytes);
            from += count;
        }
    }

    /** Hands over every antenna's samples from a position, and releases what lies before. A whole block goes without a copy. */
    byte[][] take(long position) {
        release(position);
        if (position == start && reaches(position + blockSamples)) {
            start += blockSamples;
            return blocks.remove(0);
        }
        byte[][] copies = newBlock();
        for (int antenna = 0; antenna < copies.length; antenna++) {
            copy(antenna, position, copies[antenna]);
        }
        return copies;
    }

    /** Gives up the blocks that end at or before a position. */
    void release(long position) {
        while (start + blockSamples <= position && reaches(start + blockSamples)) {
            for (byte[] samples : blocks.remove(0)) {
                recycle(samples);
            }
            start += blockSamples;
        }
        while (!gaps.isEmpty() && gaps.peek().to <= start) {
            gaps.remove();
        }
    }

    /** Takes back an array that {@link #take} gave out, and says whether it has a use for it. Any thread may call it. */
    boolean recycle(byte[] samples) {
        return pool.give(samples);
    }

    @Override
    public void close() {
        stream.close();
    }

    private byte[][] newBlock() {
        byte[][] block = new byte[info.antennas()][];
        for (int antenna = 0; antenna < block.length; antenna++) {
            block[antenna] = pool.take();
        }
        return block;
    }

    private void readBlock() {
        byte[][] block = newBlock();
        blocks.add(block);
        for (int filled = 0; filled < blockSamples && !ended; ) {
            int count = stream.read(block, filled, blockSamples - filled);
            ended = count == 0;
            for (int antenna = 0; antenna < block.length && !ended; antenna++) {
                if (!stream.present(antenna)) {
                    gaps.add(new Gap(antenna, end, end + count));
                }
            }
            filled += count;
            end += count;
        }
    }
}
