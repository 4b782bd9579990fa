package io.cazac.report;

import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** One UE's sums, in the bins of a {@link TimeAxis}. */
final class Timeline {
    /** What happened before the first bin. */
    private final MetricSums earlier = new MetricSums();

    private @Nullable MetricSums[] bins = new MetricSums[TimeAxis.MAX_BINS];

    /** Returns the sums of a bin, or of the time before the axis if {@code bin} is negative. */
    MetricSums at(int bin) {
        if (bin < 0) {
            return earlier;
        }
        MetricSums sums = bins[bin];
        if (sums == null) {
            sums = new MetricSums();
            bins[bin] = sums;
        }
        return sums;
    }

    void add(Timeline other) {
        earlier.add(other.earlier);
        other.forEach((sums, bin) -> at(bin).add(sums));
    }

    /** Moves each bin's sums to another, as the axis has changed. */
    void rebin(IntUnaryOperator move) {
        @Nullable MetricSums[] old = bins;
        bins = new MetricSums[TimeAxis.MAX_BINS];
        forEach(old, (sums, bin) -> at(move.applyAsInt(bin)).add(sums));
    }

    /** Visits the bins that are not empty, in order. */
    void forEach(ObjIntConsumer<MetricSums> visitor) {
        forEach(bins, visitor);
    }

    MetricSums total() {
        MetricSums total = new MetricSums();
        total.add(earlier);
        forEach((sums, bin) -> total.add(sums));
        return total;
    }

    private static void forEach(@Nullable MetricSums[] bins, ObjIntConsumer<MetricSums> visitor) {
        for (int bin = 0; bin < bins.length; bin++) {
            MetricSums sums = bins[bin];
            if (sums != null) {
                visitor.accept(sums, bin);
            }
        }
    }
}
