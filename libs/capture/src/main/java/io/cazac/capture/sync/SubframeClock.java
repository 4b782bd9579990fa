package io.cazac.capture.sync;

/**
 * Where subframes lie in a stream that has lost nothing, and how its sample clock drifts.
 *
 * <p>A line is fitted to the UEs' mean delay. Subframes stay on their nominal grid until that line's slope is beyond doubt and has
 * moved the UEs by a good part of a microsecond, so that a capture with a true clock is never touched.
 */
final class SubframeClock {
    /** The line follows about this many measurements. */
    private static final int MEMORY = 64;

    /** The line's start is the UEs' own delay, which must be kept. It is known well after this many measurements. */
    private static final int SETTLING = 48;

    /** Damps the slope of the first few measurements: (0.4 us of scatter / 20 ppm) squared, in subframes squared. */
    private static final double SLOPE_PRIOR = 400;

    /** Over a shorter span, two UEs that take turns can pass for a slope. Four reports, 40 ms apart, reach it. */
    private static final double MIN_TTI_SQUARES = 6000;

    private static final double LEAST_SCATTER_US = 0.25;
    private static final double MIN_SIGNIFICANCE = 5;
    private static final double MIN_MOVE_US = 0.8;

    /** A correction comes in slowly enough for each UE's track to follow. */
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

    /** UEs far from the line are not measured, so the scatter about it hides how far apart they are. Steps show that. */
    private double leastScatterUs = LEAST_SCATTER_US;

    private boolean drifting;
    private double correctionUs;

    /**
     * Starts a grid.
     *
     * @param delayUs how late the UEs are on it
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

    /** Returns where a subframe is to be cut. It is exact only for the one that is due. */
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

    /** Takes in a measurement. */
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

    /** Moves the line onto an arrival, after a step that is too small to act on. */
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

    /** Returns the grid that goes on, with the same delay and drift, from an arrival after a loss. */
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
