package io.cazac.phy.srs;

/** Decides how many paths a band holds, and whether each UE's window holds one. It needs no noise level. */
final class PathSearch {
    /**
     * How far the evidence may fall below its best before the search ends. In a narrow band with many echoes, the first paths
     * hardly stand out from the rest, and the gain comes only when the fit is nearly whole.
     */
    private static final double PATIENCE = 5;

    /** In a segment this long the paths are few beside the elements, and the first that proves nothing ends the search. */
    private static final int ROOMY_ELEMENTS = 96;

    /** The fuller the fit, the more ways a new path has to match what is left by chance, so the more it must prove. */
    private static final double CROWDING_ODDS = 1;

    private final BandSamples samples;
    private final PathFit fit;
    private final SearchWindows windows;
    private final double falseAlarmRate;

    PathSearch(BandSamples samples, PathFit fit, SearchWindows windows, double falseAlarmRate) {
        this.samples = samples;
        this.fit = fit;
        this.windows = windows;
        this.falseAlarmRate = falseAlarmRate;
    }

    /** Grows the fit, and keeps the number of paths with the best penalised likelihood. */
    void findPaths(DelayBasis basis) {
        int limit = Math.min(2 * basis.elements / 3, PathFit.MAX_PATHS - SrsResource.CYCLIC_SHIFTS);
        double patience = basis.elements < ROOMY_ELEMENTS ? PATIENCE : 0;
        double evidence = 0;
        double bestEvidence = 0;
        int bestCount = 0;
        while (fit.count() < limit && evidence >= bestEvidence - patience) {
            int tap = fit.bestTap(windows.prior());
            if (tap < 0) {
                break;
            }
            fit.add(tap);
            double crowding = (double) fit.count() / (basis.elements - fit.count());
            evidence += gainOfLastPath() - windows.penalty(tap) - CROWDING_ODDS * crowding;
            if (evidence > bestEvidence) {
                bestEvidence = evidence;
                bestCount = fit.count();
            }
        }
        while (fit.count() > bestCount) {
            fit.removeLast();
        }
    }

    /** Returns the strongest path in a UE's window, or -1 if noise could have made it. The path may be a new one. */
    int findMainPath(DelayBasis basis, int ue) {
        int strongest = -1;
        double greatest = 0;
        for (int path = 0; path < fit.count(); path++) {
            if (windows.holds(ue, fit.tap(path))) {
                double strength = strength(path);
                if (strength > greatest) {
                    greatest = strength;
                    strongest = path;
                }
            }
        }
        if (strongest >= 0) {
            return isSignificant(greatest, basis, ue) ? strongest : -1;
        }
        int tap = fit.count() < 5 * basis.elements / 6 ? fit.bestTap(windows.only(ue)) : -1;
        if (tap < 0) {
            return -1;
        }
        fit.add(tap);
        if (isSignificant(strength(fit.count() - 1), basis, ue)) {
            return fit.count() - 1;
        }
        fit.removeLast();
        return -1;
    }

    /**
     * Tests the product over the antennas of 1 + a path's energy / the residual. With Bartlett's factor, its logarithm has the
     * same law in noise of any level on each antenna, however few values are left to judge that noise by.
     */
    boolean isSignificant(double strength, DelayBasis basis, int ue) {
        double level = (fit.freedom() + (samples.segments - 1) / 2.0) * StrictMath.log(strength);
        double step = basis.tapUs() / basis.resolutionUs();
        return Significance.chance(level, samples.segments * samples.antennas, windows.tapCount(ue), step)
                <= falseAlarmRate;
    }

    private double strength(int path) {
        double product = 1;
        for (int antenna = 0; antenna < samples.antennas; antenna++) {
            product *= 1 + fit.explained(path, antenna) / fit.residual(antenna);
        }
        return product;
    }

    /** Returns the log-likelihood won by giving the last path's direction a variance of its own, apart from the noise. */
    private double gainOfLastPath() {
        double fairShare = (double) samples.segments / (fit.freedom() + samples.segments);
        double meanShare = 0;
        double noiseRatio = 1;
        for (int antenna = 0; antenna < samples.antennas; antenna++) {
            double explained = fit.explained(fit.count() - 1, antenna);
            double share = explained / (explained + fit.residual(antenna));
            meanShare += share / samples.antennas;
            noiseRatio *= (1 - share) / (1 - fairShare);
        }
        return meanShare <= fairShare
                ? 0
                : -fit.freedom() * StrictMath.log(noiseRatio)
                        - samples.segments * samples.antennas * StrictMath.log(meanShare / fairShare);
    }
}
