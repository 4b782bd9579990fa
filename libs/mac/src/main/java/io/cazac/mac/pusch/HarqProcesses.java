package io.cazac.mac.pusch;

import io.cazac.mac.config.FrameStructure;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something kept for each uplink HARQ process in use. A process that has been idle for longer than any block lasts is dropped.
 *
 * @param <T> what is kept
 */
final class HarqProcesses<T> {
    /** maxHARQ-Tx is at most 28 (TS 36.331), and each turn of a process counts, whether or not anything is sent in it. */
    private static final int MAX_TURNS = 28;

    private final FrameStructure frame;
    /** In the order of their last use. */
    private final Map<Integer, Entry<T>> entries = new LinkedHashMap<>();

    private record Entry<T>(long tti, T value) {}

    /** Writes one value. */
    interface Writer<T> {
        void write(T value, DataOutput out) throws IOException;
    }

    /** Reads one value. */
    interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    HarqProcesses(FrameStructure frame) {
        this.frame = frame;
    }

    /** Returns what is kept for the process whose turn a subframe is. TTIs must not fall. */
    @Nullable
    T get(int rnti, long tti) {
        expire(tti);
        Entry<T> entry = entries.get(key(rnti, tti));
        return entry == null ? null : entry.value;
    }

    void put(int rnti, long tti, T value) {
        expire(tti);
        remove(rnti, tti);
        entries.put(key(rnti, tti), new Entry<>(tti, value));
    }

    void remove(int rnti, long tti) {
        entries.remove(key(rnti, tti));
    }

    void forget(int rnti) {
        for (int process = 0; process < frame.uplinkHarqProcesses(); process++) {
            entries.remove(key(rnti, process));
        }
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Drops the processes that have been idle for too long by a subframe. */
    void expire(long tti) {
        long oldestTti = tti - (long) MAX_TURNS * frame.uplinkHarqProcesses();
        for (Iterator<Entry<T>> oldest = entries.values().iterator();
                oldest.hasNext() && oldest.next().tti <= oldestTti; ) {
            oldest.remove();
        }
    }

    void writeTo(DataOutput out, Writer<T> writer) throws IOException {
        out.writeInt(entries.size());
        for (Map.Entry<Integer, Entry<T>> entry : entries.entrySet()) {
            out.writeChar(entry.getKey() / frame.uplinkHarqProcesses());
            out.writeLong(entry.getValue().tti);
            writer.write(entry.getValue().value, out);
        }
    }

    void readFrom(DataInput in, Reader<T> reader) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            put(in.readChar(), in.readLong(), reader.read(in));
        }
    }

    private int key(int rnti, long tti) {
        return rnti * frame.uplinkHarqProcesses() + frame.uplinkHarqProcess(tti);
    }
}
