package io.cazac.phy.prach;

/** The power that a peak must reach for noise to raise a preamble in at most 0.1 % of occasions (TS 36.104 8.4.1). */
final class PrachThreshold {
    private static final double FALSE_ALARM_RATE = 1e-3;
    private static final double STEP = 0.05;

    private PrachThreshold() {}

    static double of(PreambleSet preambles, int branches) {
        double level = 2.0 * branches;
        while (peaksAbove(level, branches, preambles) > FALSE_ALARM_RATE) {
            level += STEP;
        }
        return level;
    }

    /**
     * Returns the expected number of peaks of noise above a level: the Euler characteristic of a gamma field over the zones' lags
     * and the frequency errors, with a term for their area and one for their edges.
     */
    private static double peaksAbove(double level, int branches, PreambleSet preambles) {
        double density = StrictMath.exp(-level);
        for (int i = 1; i < branches; i++) {
            density *= level / i;
        }
        double offsets = 2 * Correlator.MAX_OFFSET;
        double area = preambles.ownedLags() * offsets;
        double edges = preambles.ownedLags() + preambles.zoneCount() * offsets;
        return density * (area * Math.PI / 3 * (level - branches + 0.5) + edges * Math.sqrt(Math.PI / 3 * level));
    }
}
