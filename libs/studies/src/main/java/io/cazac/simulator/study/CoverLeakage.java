package io.cazac.simulator.study;

import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The power that Doppler shift leaks from one orthogonal cover into another on the same cyclic shift. It is computed from the
 * covers alone, so the slot may have any length.
 */
record CoverLeakage(SlotLayout layout, List<Integer> covers, double symbolSeconds) {
    /**
     * Returns the leakage between the worst pair of covers, relative to the despread power at zero Doppler. The mean over
     * uniform angles of arrival equals the mean under Rayleigh fading with the classical Doppler spectrum.
     */
    Estimate worst(double dopplerHz, MonteCarlo monteCarlo) {
        List<Estimate> pairs = new ArrayList<>();
        for (int i = 0; i < covers.size(); i++) {
            for (int j = 0; j < i; j++) {
                Cover sent = layout.dataCovers().get(covers.get(i));
                Cover despreading = layout.dataCovers().get(covers.get(j));
                SplittableRandom random = new SplittableRandom(monteCarlo.seed());
                Moments leaked = new Moments();
                for (int ray = 0; ray < monteCarlo.subframes(); ray++) {
                    leaked.add(leakage(sent, despreading, dopplerHz * StrictMath.cos(Math.PI * random.nextDouble())));
                }
                pairs.add(leaked.mean());
            }
        }
        return pairs.stream().max(Comparator.comparingDouble(Estimate::value)).orElseThrow();
    }

    private double leakage(Cover sent, Cover despreading, double shiftHz) {
        double re = 0;
        double im = 0;
        double gain = 0;
        for (int symbol = 0; symbol < layout.symbolCount(); symbol++) {
            double weight = layout.despreadingWeights().get(symbol);
            double angle =
                    2 * Math.PI * (sent.turns(symbol) - despreading.turns(symbol) + shiftHz * symbolSeconds * symbol);
            re += weight * StrictMath.cos(angle);
            im += weight * StrictMath.sin(angle);
            gain += weight;
        }
        return (re * re + im * im) / (gain * gain);
    }
}
