package io.cazac.phy.srs;

/** How likely noise alone is to look like a path. */
final class Significance {
    private static final double SURE_EXCESS = 100;

    private Significance() {}

    /**
     * Returns the chance that noise reaches a level at some tap of a window. It is the chance at the first tap, plus Rice's
     * expected number of upward crossings, less those that fall between two taps.
     *
     * @param level a statistic that at any one tap is the sum of {@code branches} exponentials of unit mean
     * @param step the distance between taps, in units of the band's resolution
     */
    static double chance(double level, int branches, int taps, double step) {
        if (level <= branches) {
            return 1;
        }
        if (level > 2 * branches + SURE_EXCESS) {
            return 0;
        }
        double density = StrictMath.exp(-level);
        double tail = density;
        for (int i = 1; i < branches; i++) {
            density *= level / i;
            tail += density;
        }
        double crossings = (taps - 1) * step * Math.sqrt(Math.PI / 3 * level) * density;
        double excess = level - branches + 1;
        return tail + crossings / Math.sqrt(1 + 0.6 * step * step * excess * excess / level);
    }
}
