package io.cazac.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;

/** Times work on this thread in FFTW units. Work and unit take turns, so that whatever slows the machine slows both. */
final class Stopwatch {
    private static final int ROUNDS = 21;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Runnable unit;
    private final long warmUpNanos;

    /**
     * The medians over the rounds, for one call.
     *
     * @param bytes what it allocated
     */
    record Reading(double units, double us, double bytes) {}

    /** Makes a stopwatch whose rounds together take about as long as its warm-up. */
    Stopwatch(Runnable unit, Duration warmUp) {
        this.unit = unit;
        this.warmUpNanos = warmUp.toNanos();
    }

    Reading time(Runnable work) {
        repeat(work, warmUpNanos);
        double[] units = new double[ROUNDS];
        double[] us = new double[ROUNDS];
        double[] bytes = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            double unitUs = repeat(unit, warmUpNanos / ROUNDS / 4).us;
            Reading reading = repeat(work, warmUpNanos / ROUNDS);
            us[round] = reading.us;
            units[round] = reading.us / unitUs;
            bytes[round] = reading.bytes;
        }
        return new Reading(median(units), median(us), median(bytes));
    }

    /** Returns the unit as it is now, for work that another process does. */
    double unitUs() {
        double[] us = new double[ROUNDS];
        Arrays.setAll(us, round -> repeat(unit, warmUpNanos / ROUNDS / 4).us);
        return median(us);
    }

    static double median(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    /** The batches grow, so that reading the clock costs next to nothing. */
    private static Reading repeat(Runnable work, long nanos) {
        long startBytes = THREADS.getCurrentThreadAllocatedBytes();
        long start = THREADS.getCurrentThreadCpuTime();
        long calls = 0;
        long elapsed;
        do {
            for (long left = 1 + calls / 8; left > 0; left--, calls++) {
                work.run();
            }
            elapsed = THREADS.getCurrentThreadCpuTime() - start;
        } while (elapsed < nanos);
        double bytes = (double) (THREADS.getCurrentThreadAllocatedBytes() - startBytes);
        return new Reading(Double.NaN, elapsed / 1e3 / calls, bytes / calls);
    }
}
