package io.cazac.capture.sync;

import io.cazac.capture.CaptureOptions;
import io.cazac.capture.Warnings;
import io.cazac.capture.csv.Schedule;
import io.cazac.mac.config.CellConfig;
import org.jspecify.annotations.Nullable;

/**
 * What finding a cell's signal and following it both work with.
 *
 * @param recordedRateHz the sample rate before any resampling
 */
record Setting(
        SampleWindow samples,
        double recordedRateHz,
        Finder finder,
        CellConfig cell,
        @Nullable Schedule schedule,
        CaptureOptions options,
        Warnings warnings) {
    /** A receiver finds UEs by itself from this early to this late. */
    private static final double EARLIEST_US = -3;

    private static final double LATEST_US = 6.5;

    /** Returns whether UEs that arrive this many samples after a boundary belong to it. */
    boolean withinReach(double lateSamples) {
        double us = lateSamples / finder.samplesPerUs();
        return us >= EARLIEST_US && us <= LATEST_US;
    }

    /** Turns a length into the recording's own samples. */
    long recorded(double length) {
        return Math.round(length * recordedRateHz / samples.info().sampleRateHz());
    }

    /** Names a position as the user would count it. */
    String place(double position) {
        return "sample " + (options.skipSamples() + recorded(position));
    }

    /** Returns how many samples a subframe may lack at one end and still decode: a quarter of a symbol. */
    int nearMiss() {
        return finder.numerology().fftSize() / 4;
    }

    int subframeSamples() {
        return samples.blockSamples();
    }

    FrameMatcher.Match matchFrame(Fix fix, long[] candidates) {
        return new FrameMatcher(cell, schedule).match(samples, finder.numerology(), fix, candidates);
    }

    void warn(String message) {
        warnings.warn(samples.info().name() + ": " + message);
    }

    void warnOfFrequency(double hz) {
        if (hz != 0) {
            warn("found a frequency error of about " + 10 * Math.round(hz / 10) + " Hz, which is removed");
        }
    }

    void warnOfSubframe(long tti, int found) {
        warn("TTI " + tti + " is given for a subframe that the signal shows to be number " + found
                + " of its frame; nothing will decode unless cazac:tti or --first-tti is put right, or left out");
    }
}
