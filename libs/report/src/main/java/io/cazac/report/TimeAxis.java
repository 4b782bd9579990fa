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
    private long firstTti;
    private long lastTti;
    private long binSubframes = 1;
    private int binCount = MAX_BINS;

    /** Makes an axis that tells {@code rebinning} where each bin goes whenever the bins change. */
    TimeAxis(boolean live, Consumer<IntUnaryOperator> rebinning) {
        this.live = live;
        this.rebinning = rebinning;
    }

    /** Extends the axis to a subframe. */
    void reach(long tti) {
        if (!started) {
            started = true;
            firstTti = tti;
            lastTti = tti;
        }
        lastTti = Math.max(lastTti, tti);
        fit();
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

    private void fit() {
        for (long last = lastBin(); last >= binCount; last = lastBin()) {
            if (live && binSubframes * binCount >= LIVE_SPAN_SUBFRAMES) {
                long passed = last - binCount + 1;
                firstTti += passed * binSubframes;
                rebinning.accept(bin -> (int) Math.max(-1, bin - passed));
            } else {
                binSubframes *= 2;
                rebinning.accept(bin -> bin / 2);
            }
        }
    }

    private long lastBin() {
        return (lastTti - firstTti) / binSubframes;
    }
}
