package io.cazac.phy.srs;

import io.cazac.phy.Grid;
import io.cazac.phy.sequence.BaseSequence;
import java.util.List;

/** Receives the UEs that share one comb of one band: fits paths to them all at once, then deals the paths out. */
final class BandReceiver {
    private static final int NONE = -1;

    /** How long before its main path a UE's first path may come. In ETU an echo can be the strongest. */
    private static final double PRECURSOR_US = 2.6;

    /** A path at least this late after the main one shows a channel long enough to have later echoes still. */
    private static final double LONG_CHANNEL_US = 1;

    /** A main path is early if it comes before its time by more than this. */
    private static final double EARLY_US = 0.9;

    /** An early path with less than this share of the power of the UE before it is that UE's echo. */
    private static final double EARLY_ECHO_SHARE = 0.1;

    // Found by simulation of EVA and ETU: the more of a band's values the paths take, the less its residual
    // tells of the noise.
    private static final double MISFIT_PER_FULLNESS = 4;
    private static final double MOST_MISFIT = 1.5;
    private static final double MOST_MISSED_SIGNAL = 0.3;

    private final BandSamples samples = new BandSamples();
    private final PathFit fit = new PathFit(samples);
    private final SearchWindows windows = new SearchWindows();
    private final PathMeter meter = new PathMeter(samples, fit);
    private final PathSearch search;

    private final int[] mainPaths = new int[SrsResource.CYCLIC_SHIFTS];
    private final int[] owners = new int[PathFit.MAX_PATHS];
    private DelayBasis basis = DelayBasis.narrowest();

    BandReceiver(double falseAlarmRate) {
        search = new PathSearch(samples, fit, windows, falseAlarmRate);
    }

    /** Detects and measures UEs on distinct shifts, and gives the pool the noise that is left on each antenna. */
    void receive(List<SrsReception> ues, BaseSequence base, List<Grid> grids, NoisePool noise) {
        SrsReception first = ues.get(0);
        basis = DelayBasis.of(first.resource);
        samples.load(first.resource, basis, base, grids);
        if (samples.antennas == 0) {
            return;
        }
        windows.place(basis, ues);
        fit.start(basis);
        search.findPaths(basis);
        for (int ue = 0; ue < ues.size(); ue++) {
            mainPaths[ue] = search.findMainPath(basis, ue);
        }
        fit.solve();
        do {
            dealPaths(ues.size());
        } while (dropEcho(ues) || !measureAll(ues));
        reportNoise(first, noise);
    }

    private void reportNoise(SrsReception first, NoisePool noise) {
        double fullness = Math.min(MISFIT_PER_FULLNESS * fit.count() / basis.elements, MOST_MISFIT);
        for (int antenna = 0; antenna < samples.antennas; antenna++) {
            double level = fit.residual(antenna) * samples.energy[antenna] / fit.freedom();
            double signal = Math.max(samples.energy[antenna] / first.resource.elementCount() - level, 0);
            double misfit = Math.min(fullness, MOST_MISSED_SIGNAL * signal / level);
            noise.add(first.band, samples.gridIndex[antenna], level, fit.freedom(), misfit, signal);
        }
    }

    /** Gives each path to the UE whose main path is nearest, in a measure that allows more for echoes than for precursors. */
    private void dealPaths(int ueCount) {
        for (int path = 0; path < fit.count(); path++) {
            owners[path] = NONE;
            double nearest = 1;
            for (int ue = 0; ue < ueCount; ue++) {
                if (mainPaths[ue] != NONE) {
                    double lagUs = lagUs(path, ue);
                    double distance = lagUs < 0 ? -lagUs / PRECURSOR_US : lagUs / SearchWindows.ECHO_US;
                    if (distance < nearest) {
                        nearest = distance;
                        owners[path] = ue;
                    }
                }
            }
        }
    }

    /** With adjacent shifts, a long channel's last echo falls in the next window. Drops one UE that is no more than that. */
    private boolean dropEcho(List<SrsReception> ues) {
        for (int ue = 0; ue < ues.size(); ue++) {
            for (int source = 0; source < ues.size() && mainPaths[ue] != NONE; source++) {
                if (mainPaths[source] != NONE && isEcho(ue, ues.get(ue), source)) {
                    mainPaths[ue] = NONE;
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isEcho(int index, SrsReception ue, int source) {
        double lagUs = lagUs(mainPaths[index], source);
        if (lagUs <= 0 || lagUs >= SearchWindows.ECHO_US) {
            return false;
        }
        boolean early = latenessUs(index, ue) < -EARLY_US;
        double energy = energyBeyond(index, 0);
        return energy < energyBeyond(source, LONG_CHANNEL_US)
                || (early && energy < EARLY_ECHO_SHARE * energyBeyond(source, 0));
    }

    /** Returns the strength of a UE's paths that lie at least so far from its main one. */
    private double energyBeyond(int ue, double distanceUs) {
        double sum = 0;
        for (int path = 0; path < fit.count(); path++) {
            if (owners[path] == ue && Math.abs(lagUs(path, ue)) >= distanceUs) {
                for (int antenna = 0; antenna < samples.antennas; antenna++) {
                    sum += fit.explained(path, antenna) / fit.residual(antenna);
                }
            }
        }
        return sum;
    }

    /** Returns false after dropping a UE whose path only stood in for paths that were found later. */
    private boolean measureAll(List<SrsReception> ues) {
        for (int index = 0; index < ues.size(); index++) {
            SrsReception ue = ues.get(index);
            ue.detected = mainPaths[index] != NONE;
            if (ue.detected && !search.isSignificant(measure(index, ue), basis, index)) {
                mainPaths[index] = NONE;
                return false;
            }
        }
        return true;
    }

    private double measure(int index, SrsReception ue) {
        double mainDelayUs = ue.expectedDelayUs + latenessUs(index, ue);
        meter.clear();
        for (int path = 0; path < fit.count(); path++) {
            if (owners[path] == index) {
                meter.include(path, mainDelayUs + lagUs(path, index));
            }
        }
        return meter.measure(basis, ue);
    }

    private double latenessUs(int index, SrsReception ue) {
        return DelayBasis.wrapUs(fit.tap(mainPaths[index]) * basis.tapUs() - ue.expectedPlaceUs());
    }

    private double lagUs(int path, int ue) {
        return DelayBasis.wrapUs((fit.tap(path) - fit.tap(mainPaths[ue])) * basis.tapUs());
    }
}
