package io.cazac.simulator.score;

/**
 * A count of errors.
 *
 * @param events may have a half: a silent two-codeword occasion is one trial, and each false bit half an event
 */
public record ErrorRate(double events, long trials) {
    public static final ErrorRate NONE = new ErrorRate(0, 0);

    /** The standard deviations either side of a 95 % interval. */
    public static final double Z_95 = 1.96;

    private static final double CONFIDENCE = 0.995;

    public ErrorRate plus(ErrorRate other) {
        return new ErrorRate(events + other.events, trials + other.trials);
    }

    /** Adds one trial. */
    public ErrorRate plus(boolean failed) {
        return new ErrorRate(failed ? events + 1 : events, trials + 1);
    }

    /** Returns the share of the trials that failed; 0 with no trial. */
    public double rate() {
        return trials == 0 ? 0 : events / trials;
    }

    /** Returns the lower end of Wilson's 95 % interval, which takes the trials to be independent. */
    public double lower() {
        return events == 0 ? 0 : wilson(-Z_95);
    }

    /** Returns the upper end of that interval. */
    public double upper() {
        return events == trials ? 1 : wilson(Z_95);
    }

    /** Returns whether a receiver exactly at a limit would do as badly less than 1 time in 200, or every trial failed. */
    public boolean exceeds(double limit) {
        return events > poissonPercentile(limit * trials) || (trials > 0 && events == trials);
    }

    private double wilson(double z) {
        double variance = events * (1 - rate()) + z * z / 4;
        return (events + z * z / 2 + z * Math.sqrt(variance)) / (trials + z * z);
    }

    /** The terms are kept as logarithms, since the first ones underflow when the mean is large. */
    private static long poissonPercentile(double mean) {
        long count = 0;
        double logTerm = -mean;
        double below = StrictMath.exp(logTerm);
        while (below < CONFIDENCE) {
            count++;
            logTerm += StrictMath.log(mean / count);
            below += StrictMath.exp(logTerm);
        }
        return count;
    }
}
