package io.cazac.receiver.internal.sync;

/**
 * Maps TTIs to sample positions in a stream with no loss, and estimates the drift of its sample clock.
 *
 * <p>The drift is the slope of an exponentially weighted least-squares line through the UEs' mean delay. It is corrected only
 * once the slope is significant and the delay has moved by {@link #MIN_MOVE_US}, so an exact clock gets no correction.
 */
final class SubframeClock {
    /** The time constant of the fit, in measurements. */
    private static final int MEMORY = 64;

    /** The fit's intercept is the UEs' own delay, which the correction preserves. It is frozen after this many measurements. */
    private static final int SETTLING = 48;

    /** Regularises the slope: (0.4 us of scatter / 20 ppm) squared, in subframes squared. */
    private static final double SLOPE_PRIOR = 400;

    /**
     * The least sum of squared TTI deviations for a slope to count: that of four reports 40 ms apart, less a margin. Below it,
     * two UEs with different delays can look like drift.
     */
    private static final double MIN_TTI_SQUARES = 6000;

    private static final double LEAST_SCATTER_US = 0.25;
    private static final double MIN_SIGNIFICANCE = 5;
    private static final double MIN_MOVE_US = 0.8;

    /** The most that the correction departs from the slope in a subframe, so that each UE's delay track can follow. */
    private static final double SLEW_US = 0.02;

    private final double origin;
    private final long originTti;
    private final int subframeSamples;
    private final double samplesPerUs;
    private int count;
    private double weight;
    private double meanTti;
    private double meanUs;
    private double ttiSquares;
    private double products;
    private double usSquares;
    private double ownDelayUs;

    /**
     * A floor on the scatter, raised by each timing step. The residuals understate it, as UEs far off the line are not measured.
     */
    private double leastScatterUs = LEAST_SCATTER_US;

    private boolean drifting;
    private double correctionUs;

    /**
     * Starts with a subframe boundary at sample {@code origin}.
     *
     * @param delayUs the UEs' mean delay from it
     */
    SubframeClock(double origin, long originTti, int subframeSamples, double delayUs) {
        this.origin = origin;
        this.originTti = originTti;
        this.subframeSamples = subframeSamples;
        this.samplesPerUs = subframeSamples / 1e3;
        this.meanTti = (double) originTti;
        this.meanUs = delayUs;
        this.ownDelayUs = delayUs;
    }

    /** Returns a subframe's first sample, with the drift correction of the subframe that is due. */
    double boundary(long tti) {
        return nominal(tti) + correctionUs * samplesPerUs;
    }

    /** Returns where a subframe of the mean UE is expected to start. */
    double arrival(long tti) {
        return nominal(tti) + lineUs(tti) * samplesPerUs;
    }

    /** Returns by how much an arrival misses the boundary, beyond the delay that the UEs have always had. */
    double errorUs(long tti, double arrival) {
        double expectedUs = drifting ? lineUs(tti) : ownDelayUs;
        return (arrival - nominal(tti)) / samplesPerUs - expectedUs;
    }

    boolean drifting() {
        return drifting;
    }

    /** Returns by how much the sample clock is fast. */
    double driftPpm() {
        return 1e3 * slope();
    }

    /** Adds a measured arrival to the fit. */
    void observe(long tti, double arrival) {
        double us = (arrival - nominal(tti)) / samplesPerUs;
        double keep = 1 - 1.0 / MEMORY;
        weight = keep * weight + 1;
        double dt = tti - meanTti;
        double du = us - meanUs;
        meanTti += dt / weight;
        meanUs += du / weight;
        ttiSquares = keep * ttiSquares + dt * (tti - meanTti);
        products = keep * products + dt * (us - meanUs);
        usSquares = keep * usSquares + du * (us - meanUs);
        if (++count <= SETTLING && correctionUs == 0) {
            ownDelayUs = slopeIsReal() ? lineUs(originTti) : meanUs;
        }
        drifting |= slopeIsReal() && Math.abs(lineUs(tti) - ownDelayUs) > MIN_MOVE_US;
    }

    /** Moves the fit onto an arrival, after a timing step that is too small to be a loss of samples. */
    void rebase(long tti, double arrival) {
        double stepUs = (arrival - arrival(tti)) / samplesPerUs;
        if (drifting) {
            observe(tti, arrival);
        } else {
            meanUs += stepUs;
        }
        leastScatterUs = Math.max(leastScatterUs, Math.abs(stepUs));
    }

    /** Moves the correction on to the subframe that is due next. */
    void advanceTo(long tti) {
        if (drifting) {
            double coasting = correctionUs + slope();
            correctionUs = coasting + Math.max(-SLEW_US, Math.min(SLEW_US, lineUs(tti) - ownDelayUs - coasting));
        }
    }

    /** Returns the clock that continues, with the same delay and drift, from an arrival after a loss. */
    SubframeClock resumedAt(long tti, double arrival) {
        var next = new SubframeClock(Math.rint(arrival - ownDelayUs * samplesPerUs), tti, subframeSamples, ownDelayUs);
        if (drifting) {
            next.drifting = true;
            next.count = SETTLING;
            next.weight = 1;
            next.ttiSquares = ttiSquares;
            next.products = products;
            next.usSquares = usSquares;
        }
        return next;
    }

    private boolean slopeIsReal() {
        double scatter = Math.sqrt(Math.max(0, usSquares - slope() * products) / Math.max(1, weight - 2));
        return ttiSquares > MIN_TTI_SQUARES
                && Math.abs(slope()) * Math.sqrt(ttiSquares) > MIN_SIGNIFICANCE * Math.max(scatter, leastScatterUs);
    }

    private double slope() {
        return products / (ttiSquares + SLOPE_PRIOR);
    }

    private double lineUs(long tti) {
        return drifting || slopeIsReal() ? meanUs + slope() * (tti - meanTti) : meanUs;
    }

    private double nominal(long tti) {
        return origin + (double) (tti - originTti) * subframeSamples;
    }
}
