package io.cazac.mac.allocate;

import io.cazac.mac.occasion.Assignment;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** One UE's downlink: the data that waits, its HARQ processes, and its mean throughput. */
final class UeDownlink {
    /** Fairness is judged over about this many subframes. */
    private static final double FAIRNESS_WINDOW_MS = 100;

    /** So small that a UE with no service outranks every other, however poor its channel. */
    private static final double LEAST_BITS_PER_MS = 1e-6;

    private final List<HarqProcess> processes =
            Stream.generate(HarqProcess::new).limit(Assignment.HARQ_PROCESSES).toList();
    private long queuedBits;
    private double meanBitsPerMs;

    HarqProcess process(int number) {
        return processes.get(number);
    }

    /** The lowest process that can take new data, or -1. */
    int idleProcess() {
        for (int number = 0; number < processes.size(); number++) {
            if (process(number).isIdle()) {
                return number;
            }
        }
        return -1;
    }

    long queuedBits() {
        return queuedBits;
    }

    void queue(int bytes) {
        queuedBits += (long) Byte.SIZE * bytes;
    }

    /** Takes as much from the queue as a transport block holds. */
    void serve(int blockBits) {
        long bits = Math.min(queuedBits, blockBits);
        queuedBits -= bits;
        meanBitsPerMs += bits / FAIRNESS_WINDOW_MS;
    }

    /** Decays the mean throughput by one subframe. */
    void age() {
        meanBitsPerMs -= meanBitsPerMs / FAIRNESS_WINDOW_MS;
    }

    /** The proportionally fair metric: the rate that it could have now, over the rate that it has had. */
    double priority(double bitsPerRb) {
        return bitsPerRb / Math.max(meanBitsPerMs, LEAST_BITS_PER_MS);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeLong(queuedBits);
        out.writeDouble(meanBitsPerMs);
        for (HarqProcess process : processes) {
            process.writeTo(out);
        }
    }

    static UeDownlink readFrom(DataInput in) throws IOException {
        UeDownlink downlink = new UeDownlink();
        downlink.queuedBits = in.readLong();
        downlink.meanBitsPerMs = in.readDouble();
        for (HarqProcess process : downlink.processes) {
            process.readFrom(in);
        }
        return downlink;
    }
}
