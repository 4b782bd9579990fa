package io.cazac.report;

import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** The bins of every UE's timeline. They widen as time passes and as UEs come, so that their total number stays bounded. */
final class TimeAxis {
    static final int MAX_BINS = 256;

    /** Of all UEs together: 128 each for 400 UEs, and about half of the report's 5 MB at the worst. */
    private static final int MAX_TOTAL_BINS = 52_000;

    /** A live axis slides on once it would span more than about two minutes. */
    private static final long LIVE_SPAN_SUBFRAMES = 1 << 17;

    private final boolean live;
    private final Consumer<IntUnaryOperator> rebinning;
    private boolean started;
    private long earliestTti;
    private long firstTti;
    private long lastTti;
    private long binSubframes = 1;
    private int binCount = MAX_BINS;

    /** Makes an axis that tells {@code rebinning} where each bin goes whenever the bins change. */
    TimeAxis(boolean live, Consumer<IntUnaryOperator> rebinning) {
        this.live = live;
        this.rebinning = rebinning;
    }

    /** Extends the axis to a subframe. That may be an earlier one, since a dashboard reads its topics in any order. */
    void reach(long tti) {
        if (!started) {
            started = true;
            earliestTti = tti;
            firstTti = tti;
            lastTti = tti;
        }
        lastTti = Math.max(lastTti, tti);
        fit();
        earliestTti = Math.min(earliestTti, tti);
        reachBack(tti);
    }

    /** Makes room for this many timelines. */
    void share(int timelines) {
        binCount = Math.min(MAX_BINS, Integer.highestOneBit(MAX_TOTAL_BINS / timelines));
        fit();
    }

    /** Returns the bin of a subframe that the axis has reached, or -1 if it lies before the first. */
    int bin(long tti) {
        return tti < firstTti ? -1 : (int) ((tti - firstTti) / binSubframes);
    }

    long firstTti() {
        return firstTti;
    }

    long lastTti() {
        return lastTti;
    }

    long binSubframes() {
        return binSubframes;
    }

    /** Returns the length of all that the axis has been given, with what a live one has left behind. */
    long spanSubframes() {
        return lastTti - earliestTti + 1;
    }

    private void reachBack(long tti) {
        while (tti < firstTti) {
            long added = -Math.floorDiv(tti - firstTti, binSubframes);
            if (lastBin() + added < binCount) {
                firstTti -= added * binSubframes;
                rebinning.accept(bin -> (int) (bin + added));
            } else if (slides()) {
                return;
            } else {
                widen();
            }
        }
    }

    private void fit() {
        for (long last = lastBin(); last >= binCount; last = lastBin()) {
            if (slides()) {
                long passed = last - binCount + 1;
                firstTti += passed * binSubframes;
                rebinning.accept(bin -> (int) Math.max(-1, bin - passed));
            } else {
                widen();
            }
        }
    }

    private boolean slides() {
        return live && binSubframes * binCount >= LIVE_SPAN_SUBFRAMES;
    }

    private void widen() {
        binSubframes *= 2;
        rebinning.accept(bin -> bin / 2);
    }

    private long lastBin() {
        return (lastTti - firstTti) / binSubframes;
    }
}
